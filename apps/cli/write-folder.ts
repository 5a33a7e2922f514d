import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '#base';
import { writeFileAtomically } from '#formats';

/** Writes files into a folder, which is created if need be, and returns their paths. */
export async function writeFolder(
  folder: string,
  files: Record<string, string | Uint8Array>,
): Promise<string[]> {
  for (const [name, content] of Object.entries(files)) await writeFileAtomically(join(folder, name), content);
  return Object.keys(files).map((name) => join(folder, name));
}

export function refuseExisting(paths: string[]): void {
  const file = paths.find((path) => existsSync(path));
  if (file) throw new InputError('This file exists, and is left as it is.', 'Name another folder.', { file });
}
