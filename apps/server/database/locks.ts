import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createClient, LibsqlError } from '@libsql/client';

export type Release = () => void;

const RETRY_MS = 50;
const TAKE = { shared: 'BEGIN; SELECT count(*) FROM sqlite_master', exclusive: 'BEGIN EXCLUSIVE' };

/**
 * Null if another holds it. A lock is a transaction on an empty SQLite file: the system ends it with its process,
 * however that dies, so there is never a stale one.
 */
async function tryLock(dataFolder: string, name: string, kind: keyof typeof TAKE): Promise<Release | null> {
  const client = createClient({ url: pathToFileURL(join(resolve(dataFolder), name)).href, concurrency: 1 });
  try {
    const transaction = await client.transaction('deferred');
    await transaction.executeMultiple(`COMMIT; PRAGMA journal_mode=MEMORY; ${TAKE[kind]}`);
    return () => {
      transaction.close();
      client.close();
    };
  } catch (error) {
    client.close();
    if (error instanceof LibsqlError && error.code === 'SQLITE_BUSY') return null;
    throw error;
  }
}

async function waitForLock(...lock: Parameters<typeof tryLock>): Promise<Release> {
  for (;;) {
    const release = await tryLock(...lock);
    if (release) return release;
    await sleep(RETRY_MS);
  }
}

/** Held by all who have the database open. It waits for a restore to end. */
export const shareFolder = (dataFolder: string): Promise<Release> =>
  waitForLock(dataFolder, 'use.lock', 'shared');

/** Null while anyone has the database open. */
export const claimFolder = (dataFolder: string): Promise<Release | null> =>
  tryLock(dataFolder, 'use.lock', 'exclusive');

/** Null if another server runs on the folder, whose unfinished work is then no leftover. */
export const claimScratch = (dataFolder: string): Promise<Release | null> =>
  tryLock(dataFolder, 'scratch.lock', 'exclusive');

/** Migrations, backups and withdrawals take turns, so that no backup is half made while a withdrawal looks for it. */
export async function inTurn<T>(dataFolder: string, task: () => Promise<T>): Promise<T> {
  const release = await waitForLock(dataFolder, 'upkeep.lock', 'exclusive');
  return task().finally(release);
}
