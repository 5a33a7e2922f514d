import { backupDatabases, removeUnfinishedBackups } from '../backups/backup.js';
import { inTurn } from '../database/locks.js';
import { databasePath, type SqliteFile, withSqliteFile } from '../database/sqlite-file.js';
import { sha256 } from '../store/file-store.js';
import { deleteRows, findByHash, rewrite } from './erase.js';
import { listWithdrawals, recordWithdrawal, setPending } from './withdrawals.js';

/** Erases a participant for good. Resolves to the places that could not be cleaned yet, a message each. */
export function withdraw(dataFolder: string, database: SqliteFile, participantId: string): Promise<string[]> {
  return inTurn(dataFolder, async () => {
    if ((await findByHash(database, [sha256(participantId)])).length === 0) return [];
    const studies = await database.run(
      'SELECT studyId FROM Session WHERE participantId = ? AND NOT simulated',
      participantId,
    );
    const studyIds = studies.map(({ studyId }) => String(studyId));
    // Once this is on disk, the next start finishes what a crash interrupts.
    await recordWithdrawal(dataFolder, sha256(participantId), studyIds);
    return finishWithdrawals(dataFolder, database).catch((error: Error) => [
      `The withdrawal is recorded, but not finished (${error.message.trim()}). Mend that; the next start finishes it.`,
    ]);
  });
}

/** Also erases again anyone who has come back with an older database. Call it `inTurn`. */
export async function finishWithdrawals(dataFolder: string, database: SqliteFile): Promise<string[]> {
  const withdrawals = await listWithdrawals(dataFolder);
  const hashes = withdrawals.map(({ hash }) => hash);
  const present = await findByHash(database, hashes);
  const open = withdrawals.filter(({ hash, pending }) => pending || present.map(sha256).includes(hash));
  if (open.length === 0) return [];

  for (const each of open) if (!each.pending) await setPending(dataFolder, each, true);
  await deleteRows(database, present);
  const problems = await problemOf(rewrite(database), databasePath(dataFolder), 'Mend that');
  await removeUnfinishedBackups(dataFolder);
  for (const path of await backupDatabases(dataFolder)) {
    const cleaned = withSqliteFile(path, async (backup) => {
      await deleteRows(backup, await findByHash(backup, hashes));
      await rewrite(backup);
    });
    problems.push(...(await problemOf(cleaned, path, 'Mend that or delete this backup')));
  }
  if (problems.length === 0) for (const each of open) await setPending(dataFolder, each, false);
  return problems;
}

function problemOf(cleaning: Promise<void>, path: string, remedy: string): Promise<string[]> {
  return cleaning.then(
    () => [],
    (error: Error) => [
      `${path} may still hold traces of a participant who has withdrawn (${error.message.trim()}). ` +
        `${remedy}; the next start finishes the withdrawal.`,
    ],
  );
}
