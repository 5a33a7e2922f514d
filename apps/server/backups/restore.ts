import { existsSync } from 'node:fs';
import { mkdir, realpath, rename, rm } from 'node:fs/promises';
import { InputError } from '#base';
import { claimFolder, inTurn } from '../database/locks.js';
import { migrationsOf } from '../database/migrate.js';
import { databasePath, withSqliteFile } from '../database/sqlite-file.js';
import { finishWithdrawals } from '../participants/withdraw.js';
import { copyWithdrawals } from '../participants/withdrawals.js';
import { copyAsItIs, removeUnfinishedBackups, snapshot, unfinishedFolder, writeBackup } from './backup.js';
import { restoreStore } from './stored-files.js';

export interface Restored {
  /** The backup that holds what the data folder held before, or null if it had no database. */
  previous: string | null;
  warnings: string[];
}

async function checkBackup(backup: string): Promise<void> {
  const file = databasePath(backup);
  if (!existsSync(file)) {
    const remedy = 'Name the folder that "auralab backup" has made.';
    throw new InputError('This is no backup of Auralab.', remedy, { file: backup });
  }
  const isSound = async (): Promise<boolean> => {
    const { applied } = await migrationsOf(file);
    const [verdict] = await withSqliteFile(file, ({ schema, run }) =>
      run(`PRAGMA ${schema}.integrity_check`),
    );
    return applied.length > 0 && verdict.integrity_check === 'ok';
  };
  const sound = await isSound().catch((error) =>
    error instanceof InputError ? Promise.reject(error) : false,
  );
  if (!sound)
    throw new InputError('This database is damaged or cannot be read.', 'Restore another backup.', { file });
}

/** Damage is the usual reason for a restore, and a damaged database may still hold the latest ratings. */
function keepPresent(dataFolder: string): Promise<string> {
  return writeBackup(dataFolder, {
    reason: 'before-restore',
    copy: (from, to) => snapshot(from, to).catch(() => copyAsItIs(from, to)),
  });
}

async function replaceData(backup: string, dataFolder: string): Promise<Restored> {
  const file = databasePath(dataFolder);
  const previous = existsSync(file) ? await keepPresent(dataFolder) : null;
  const damaged = await restoreStore(backup, dataFolder);
  await copyWithdrawals(backup, dataFolder, { pending: true });

  const draft = databasePath(await unfinishedFolder(dataFolder));
  await snapshot(databasePath(backup), draft);
  // SQLite would apply the old database's log to the new one.
  for (const suffix of ['-wal', '-shm', '-journal']) await rm(file + suffix, { force: true });
  await rename(draft, file);

  const problems = await withSqliteFile(file, (database) => finishWithdrawals(dataFolder, database));
  const lost = damaged.map(
    (path) => `${path} is damaged and was left out. Add its study or its library file again.`,
  );
  return { previous, warnings: [...lost, ...problems] };
}

/** Puts a backup's data in place of the present data, which become a backup themselves. */
export async function restore(backup: string, dataFolder: string): Promise<Restored> {
  await checkBackup(backup);
  const place = { file: dataFolder };
  try {
    await mkdir(dataFolder, { recursive: true });
    if ((await realpath(backup)) === (await realpath(dataFolder))) {
      throw new InputError('This is the data folder itself.', 'Name one of its backups.', place);
    }
    const release = await claimFolder(dataFolder);
    if (!release)
      throw new InputError('A server or a command is running on this folder.', 'Stop it first.', place);
    return await inTurn(dataFolder, () =>
      replaceData(backup, dataFolder).finally(() => removeUnfinishedBackups(dataFolder)),
    ).finally(release);
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    const remedy = 'Check that the folder can be written and its disk has space.';
    throw new InputError(`The backup cannot be restored (${error.message}).`, remedy, place);
  }
}
