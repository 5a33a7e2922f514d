import { hasTable, type SqliteFile } from '../database/sqlite-file.js';
import { sha256 } from '../store/file-store.js';

/** The ids of the participants in a database whose hashes are among `hashes`. */
export async function findByHash(database: SqliteFile, hashes: string[]): Promise<string[]> {
  if (hashes.length === 0 || !(await hasTable(database, 'Participant'))) return [];
  const wanted = new Set(hashes);
  const rows = await database.run('SELECT id FROM Participant');
  return rows.map(({ id }) => String(id)).filter((id) => wanted.has(sha256(id)));
}

/** All that belongs to a participant or a session goes with its row, by cascade. Doing it again is harmless. */
export async function deleteRows(database: SqliteFile, participantIds: string[]): Promise<void> {
  if (!(await hasTable(database, 'Participant'))) return;
  const { run } = database;
  for (const id of participantIds) await run('DELETE FROM Participant WHERE id = ?', id);
  // Stations name sessions without a foreign key.
  await run(`DELETE FROM Station WHERE id LIKE 'page-%' AND substr(id, 6) NOT IN (SELECT id FROM Session)`);
  await run(
    'UPDATE Station SET activeSessionId = NULL WHERE activeSessionId NOT IN (SELECT id FROM Session)',
  );
}

/** Deleted rows stay readable in free pages, in the gaps of used ones and in the log, until all are written anew. */
export async function rewrite({ schema, run }: SqliteFile): Promise<void> {
  await run(`VACUUM ${schema}`);
  const [{ busy }] = await run(`PRAGMA ${schema}.wal_checkpoint(TRUNCATE)`);
  if (Number(busy) !== 0) throw new Error('another program is reading it');
}
