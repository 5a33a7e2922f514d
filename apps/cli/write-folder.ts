import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '#base';
import { writeFileAtomically } from '#formats';

/** Writes files into a folder, which is created if need be, and returns their paths. */
export async function writeFolder(
  folder: string,
  files: Record<string, string | Uint8Array>,
): Promise<string[]> {
  for (const each of new Set([folder, ...Object.keys(files).map((name) => dirname(join(folder, name)))])) {
    await mkdir(each, { recursive: true }).catch((error: Error) => {
      throw new InputError(`The folder cannot be made (${error.message}).`, 'Name another.', { file: each });
    });
  }
  for (const [name, content] of Object.entries(files)) {
    await writeFileAtomically(
      join(folder, name),
      typeof content === 'string' ? Buffer.from(content) : content,
    );
  }
  return Object.keys(files).map((name) => join(folder, name));
}
