import { existsSync } from 'node:fs';
import { copyFile, link, mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { replaceFile } from '#formats';
import { hashOfFile, storedFilePath } from '../store/file-store.js';
import { namesIn } from '../store/names-in.js';

async function storedHashes(dataFolder: string): Promise<string[]> {
  return (await namesIn(storedFilePath(dataFolder, ''))).filter((name) => /^[0-9a-f]{64}$/.test(name));
}

const copy = (from: string, to: string): Promise<void> => replaceFile(to, (draft) => copyFile(from, draft));

/** A stored file never changes, so a backup on the same disk can share it by a hard link. */
export async function backUpStore(dataFolder: string, backup: string, shared: boolean): Promise<void> {
  for (const hash of await storedHashes(dataFolder)) {
    const [from, to] = [storedFilePath(dataFolder, hash), storedFilePath(backup, hash)];
    await mkdir(dirname(to), { recursive: true });
    await (shared ? link(from, to).catch(() => copy(from, to)) : copy(from, to));
  }
}

/** Adds what is missing or damaged, and removes nothing. Resolves to the backup's files that are damaged too. */
export async function restoreStore(backup: string, dataFolder: string): Promise<string[]> {
  const damaged: string[] = [];
  for (const hash of await storedHashes(backup)) {
    const [from, to] = [storedFilePath(backup, hash), storedFilePath(dataFolder, hash)];
    if (existsSync(to) && (await hashOfFile(to)) === hash) continue;
    if ((await hashOfFile(from)) === hash) await copy(from, to);
    else damaged.push(from);
  }
  return damaged;
}
