import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#base';
import { writeFileAtomically } from '#formats';

/** Writes files into a folder, which is created if need be, and returns their paths. */
export async function writeFolder(
  folder: string,
  files: Record<string, string | Uint8Array>,
): Promise<string[]> {
  await mkdir(folder, { recursive: true }).catch((error: Error) => {
    throw new InputError(`The folder cannot be made (${error.message}).`, 'Name another.', { file: folder });
  });
  for (const [name, content] of Object.entries(files)) {
    await writeFileAtomically(
      join(folder, name),
      typeof content === 'string' ? Buffer.from(content) : content,
    );
  }
  return Object.keys(files).map((name) => join(folder, name));
}
