import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '@libsql/client';
import { InputError } from '#base';
import { packageRoot } from '../package-root.js';
import { hasTable, type SqliteFile, withSqliteFile } from './sqlite-file.js';

/** Prisma's own bookkeeping table, so that its tools accept a database that we migrated. */
const HISTORY = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL, "checksum" TEXT NOT NULL, "finished_at" DATETIME, "migration_name" TEXT NOT NULL,
  "logs" TEXT, "rolled_back_at" DATETIME, "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0)`;

const FOLDER = join(packageRoot, 'prisma', 'migrations');

async function appliedMigrations(database: SqliteFile): Promise<string[]> {
  if (!(await hasTable(database, '_prisma_migrations'))) return [];
  const rows = await database.run('SELECT migration_name FROM _prisma_migrations');
  return rows.map((row) => String(row.migration_name));
}

/** Refuses a database from a newer version. */
export async function migrationsOf(file: string): Promise<{ applied: string[]; missing: string[] }> {
  const known = readdirSync(FOLDER)
    .filter((name) => /^\d+_/.test(name))
    .toSorted();
  const applied = await withSqliteFile(file, appliedMigrations);
  if (applied.some((name) => !known.includes(name))) {
    throw new InputError('A newer version of Auralab wrote this database.', 'Update Auralab to open it.', {
      file,
    });
  }
  return { applied, missing: known.filter((name) => !applied.includes(name)) };
}

/** Applies each migration in a transaction of its own. */
export async function migrate(client: Client, names: string[]): Promise<void> {
  await client.execute('PRAGMA journal_mode=WAL');
  for (const name of names) {
    const sql = readFileSync(join(FOLDER, name, 'migration.sql'), 'utf8');
    const checksum = createHash('sha256').update(sql).digest('hex');
    // The pragma has no effect inside a transaction, and without it a table rebuild deletes child rows.
    await client.executeMultiple(`PRAGMA foreign_keys=OFF; BEGIN IMMEDIATE; ${HISTORY};
      ${sql}
      INSERT INTO _prisma_migrations (id, checksum, finished_at, migration_name, applied_steps_count)
      VALUES ('${randomUUID()}', '${checksum}', current_timestamp, '${name}', 1);
      COMMIT; PRAGMA foreign_keys=ON;`);
  }
}
