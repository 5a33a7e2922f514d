import { readSync } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { InputError } from '#base';
import { formatOf, SIGNATURE_BYTES } from './file-kind.js';
import { pathRemedy } from './near-path.js';

type Explanations = Record<string, [problem: string, remedy: string]>;

const NOT_FOUND: Explanations[string] = ['There is no such file or folder.', 'Check the path.'];
const NO_RIGHT: Explanations[string] = ['It may not be read.', 'Check its permissions.'];
const READ_FAULTS: Explanations = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  ENAMETOOLONG: NOT_FOUND,
  ELOOP: NOT_FOUND,
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EBUSY: ['Another program holds it.', 'Close it there.'],
  EIO: ['The disk could not read it.', 'Copy it again from its source.'],
};

/** The InputError that names `file`, if the fault is the user's to mend; otherwise the error itself. */
export function explained(error: unknown, file: string, faults: Explanations): unknown {
  if (error instanceof InputError) return error.place.file === undefined ? error.at({ file }) : error;
  const fault = error instanceof Error && 'code' in error ? faults[String(error.code)] : undefined;
  return fault ? new InputError(...fault, { file }) : error;
}

/** Runs `read`, and has every refusal name the file. */
export async function reading<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const isAbsent = error instanceof Error && 'code' in error && error.code === 'ENOENT';
    const remedy = isAbsent ? await pathRemedy(path) : undefined;
    throw explained(error, path, remedy ? { ENOENT: [NOT_FOUND[0], remedy] } : READ_FAULTS);
  }
}

export const isFolder = (path: string): Promise<boolean> =>
  reading(path, async () => (await stat(path)).isDirectory());

export interface OpenFile {
  handle: FileHandle;
  size: number;
  /** For headers: it blocks. Shorter than `length` at the end of the file. */
  bytesAt(offset: number, length: number): Uint8Array;
}

export function withFile<T>(path: string, use: (file: OpenFile) => T | Promise<T>): Promise<T> {
  return reading(path, async () => {
    const status = await stat(path);
    if (!status.isFile()) {
      const what = status.isDirectory() ? 'a folder' : 'a pipe or a device';
      throw new InputError(`This is ${what}, not a file.`, 'Give the path of a file.');
    }
    if (status.size === 0) throw new InputError('The file is empty.', 'Copy or export it again.');
    const handle = await open(path);
    const bytesAt = (offset: number, length: number) => {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(handle.fd, bytes, 0, length, offset));
    };
    try {
      return await use({ handle, size: status.size, bytesAt });
    } finally {
      await handle.close();
    }
  });
}

/** Contents decide; the name only says which reader should explain a file that is neither SOFA nor WAV. */
export async function isSofaFile(path: string): Promise<boolean> {
  const format = await withFile(path, (file) => formatOf(file.bytesAt(0, SIGNATURE_BYTES)));
  return format === 'SOFA' || (format !== 'WAV' && /\.sofa$/i.test(path));
}
