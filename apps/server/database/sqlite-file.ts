import { join, resolve } from 'node:path';
import { createClient } from '@libsql/client';

export const BUSY_TIMEOUT_MS = 5000;

export const databasePath = (dataFolder: string): string => join(resolve(dataFolder), 'auralab.db');

/** Plain SQL on a database of any version of ours, which Prisma's client would not understand. */
export interface SqliteFile {
  /** What VACUUM and pragmas call it. Its tables need no prefix. */
  schema: string;
  run(sql: string, ...values: string[]): Promise<Record<string, unknown>[]>;
}

/**
 * libsql keeps a closed file open until its statements have been collected as garbage, and an open file must not be
 * moved or replaced. A detached one is closed at once.
 */
export async function withSqliteFile<T>(path: string, task: (file: SqliteFile) => Promise<T>): Promise<T> {
  const client = createClient({ url: ':memory:' });
  const run: SqliteFile['run'] = async (sql, ...values) => (await client.execute(sql, values)).rows;
  try {
    await client.executeMultiple(`PRAGMA busy_timeout=${BUSY_TIMEOUT_MS}; PRAGMA foreign_keys=ON`);
    await run('ATTACH ? AS file', path);
    return await task({ schema: 'file', run }).finally(() => run('DETACH file'));
  } finally {
    client.close();
  }
}

export async function hasTable({ schema, run }: SqliteFile, name: string): Promise<boolean> {
  return (await run(`SELECT name FROM ${schema}.sqlite_master WHERE name = ?`, name)).length > 0;
}
