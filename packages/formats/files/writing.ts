import { randomUUID } from 'node:crypto';
import { constants, existsSync } from 'node:fs';
import { mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '#base';
import { explained } from './reading.js';

const ELSEWHERE = 'Choose another path.';
const cannot = (cause: string, remedy = ELSEWHERE): [string, string] => [
  `It cannot be written: ${cause}.`,
  remedy,
];
const NO_RIGHT = cannot('permission is denied', 'Check the permissions, or choose another path.');
const FULL = cannot('the disk is full', 'Free some space, or choose another disk.');
const WRITE_FAULTS = {
  ENOENT: cannot('no file or folder can be made there'),
  ENOTDIR: cannot('a part of its path is a file, not a folder'),
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: cannot('it is too large for this disk'),
  EROFS: cannot('the disk is read-only'),
  ENAMETOOLONG: cannot('its name is too long'),
  EBUSY: cannot('another program holds it', 'Close it there.'),
};

const FLUSH_STEP_BYTES = 2 ** 21;

/**
 * Has `fill` write an empty file beside `path`, and puts that in place once it is whole and on disk. For a large one,
 * `fill` should not truncate it: ext4 then flushes all of it at once as it is closed.
 */
export async function replaceFile(path: string, fill: (draftPath: string) => Promise<void>): Promise<void> {
  const folder = dirname(path);
  const draftPath = join(folder, `.${randomUUID()}.part`);
  try {
    const present = await stat(path).catch(() => undefined);
    if (present && !present.isFile()) {
      throw new InputError(...cannot(`it is a ${present.isDirectory() ? 'folder' : 'pipe or a device'}`));
    }
    await makeFolder(folder);
    await writeFile(draftPath, '', { flag: 'wx' });
    await fill(draftPath);
    if (process.platform === 'linux') await flushInSteps(draftPath);
    await flush(draftPath, 'r+');
    await rename(draftPath, path);
  } catch (error) {
    await rm(draftPath, { force: true }).catch(() => undefined);
    throw explained(error, path, WRITE_FAULTS);
  }
  // Makes the rename durable. Windows and some network disks cannot flush a folder.
  await flush(folder, 'r').catch(() => undefined);
}

/** Node's recursive mkdir never ends where a file system answers ENOENT for a folder that it will not make. */
async function makeFolder(folder: string): Promise<void> {
  if (existsSync(folder) || dirname(folder) === folder) return;
  await makeFolder(dirname(folder));
  await mkdir(folder).catch((error: unknown) => {
    if (!existsSync(folder)) throw error;
  });
}

/**
 * While a whole set is flushed at once, the commit of a participant's answer waits behind it for half a second. Node
 * cannot flush part of a file, but a synchronous write flushes its own range, so each is written over with itself.
 */
async function flushInSteps(path: string): Promise<void> {
  const { size } = await stat(path);
  if (size <= FLUSH_STEP_BYTES) return;
  const step = Buffer.allocUnsafe(FLUSH_STEP_BYTES);
  const handle = await open(path, constants.O_RDWR | constants.O_DSYNC);
  try {
    for (let position = 0; position < size; position += step.length) {
      const { bytesRead } = await handle.read(step, 0, step.length, position);
      await handle.write(step, 0, bytesRead, position);
    }
  } finally {
    await handle.close();
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** Afterwards `path` holds all of `contents` or what it held before. Missing folders are made. */
export function writeFileAtomically(
  path: string,
  contents: Uint8Array | string | Iterable<Uint8Array>,
): Promise<void> {
  return replaceFile(path, (draftPath) => writeFile(draftPath, contents, { flag: 'r+' }));
}
