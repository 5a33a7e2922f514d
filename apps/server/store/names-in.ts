import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';

/** The entries of a folder that is made only when it is first needed. */
export const namesIn = async (folder: string): Promise<string[]> =>
  existsSync(folder) ? (await readdir(folder)).toSorted() : [];
