import { existsSync } from 'node:fs';
import { copyFile, link, mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { hashOfFile, replaceFile } from '#formats';
import { namesIn } from '../store/names-in.js';

/** The folders whose files the database names, each by its SHA-256. */
const SHELVES = ['files', 'library'];

/** Relative to the data folder. */
async function storedFiles(dataFolder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const shelf of SHELVES) {
    const hashes = (await namesIn(join(dataFolder, shelf))).filter((name) => /^[0-9a-f]{64}$/.test(name));
    paths.push(...hashes.map((hash) => join(shelf, hash)));
  }
  return paths;
}

const copy = (from: string, to: string): Promise<void> => replaceFile(to, (draft) => copyFile(from, draft));

/** Adds what the backup lacks. A stored file never changes, so a backup on the same disk can share it by a hard link. */
export async function backUpStore(dataFolder: string, backup: string, shared: boolean): Promise<void> {
  for (const path of await storedFiles(dataFolder)) {
    const [from, to] = [join(dataFolder, path), join(backup, path)];
    if (existsSync(to)) continue;
    await mkdir(dirname(to), { recursive: true });
    await (shared ? link(from, to).catch(() => copy(from, to)) : copy(from, to)).catch((error: unknown) => {
      // It may have been removed from the library meanwhile.
      if (existsSync(from)) throw error;
    });
  }
}

/** Adds what is missing or damaged, and removes nothing. Resolves to the backup's files that are damaged too. */
export async function restoreStore(backup: string, dataFolder: string): Promise<string[]> {
  const damaged: string[] = [];
  for (const path of await storedFiles(backup)) {
    const [from, to] = [join(backup, path), join(dataFolder, path)];
    if (existsSync(to) && (await hashOfFile(to)) === basename(path)) continue;
    if ((await hashOfFile(from)) === basename(path)) await copy(from, to);
    else damaged.push(from);
  }
  return damaged;
}
