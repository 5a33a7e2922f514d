import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Client, type Config, createClient } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { InputError } from '#base';
import { writeBackup } from '../backups/backup.js';
import { finishWithdrawals } from '../participants/withdraw.js';
import { PrismaClient } from './generated/client.js';
import { inTurn, type Release, shareFolder } from './locks.js';
import { migrate, migrationsOf } from './migrate.js';
import { BUSY_TIMEOUT_MS, databasePath, type SqliteFile, withSqliteFile } from './sqlite-file.js';

export { databasePath };

/**
 * The adapter's own libsql client leaves a connection open after each transaction. npm honours `overrides` only in
 * a root project, so an installed package hands it the mended client like this.
 */
class Adapter extends PrismaLibSql {
  override createClient(config: Config): Client {
    const client = createClient(config);
    // The adapter defers its lock. A transaction that reads first then fails at once if another process writes.
    const begin = client.transaction.bind(client);
    return Object.assign(client, { transaction: () => begin('write') });
  }
}

/** Prisma gives up after 2 s in the queue and 5 s of work, which a crowd or a slow disk exceeds. */
const transactionOptions = { maxWait: 120_000, timeout: 120_000 };

const configOf = (dataFolder: string): Config => ({
  url: pathToFileURL(databasePath(dataFolder)).href,
  timeout: BUSY_TIMEOUT_MS,
});

/** Finishes what a crash has left of a withdrawal, and migrates after a backup. */
async function bringUpToDate(dataFolder: string): Promise<void> {
  const file = databasePath(dataFolder);
  const { applied, missing } = await migrationsOf(file);
  const problems = await withSqliteFile(file, (database) => finishWithdrawals(dataFolder, database));
  // What cannot be cleaned yet, such as a damaged backup, must not keep a laboratory from working.
  for (const problem of problems) process.stderr.write(`Warning: ${problem}\n`);
  if (applied.length > 0 && missing.length > 0) await writeBackup(dataFolder, { reason: 'before-update' });
  const client = createClient(configOf(dataFolder));
  await migrate(client, missing).finally(() => client.close());
}

/** SQLite's `synchronous` stays at FULL: a write that has returned is on disk. */
export class Database extends PrismaClient {
  private constructor(
    readonly folder: string,
    private readonly release: Release,
  ) {
    super({ adapter: new Adapter(configOf(folder)), transactionOptions });
  }

  static async open(dataFolder: string): Promise<Database> {
    const file = databasePath(dataFolder);
    let release: Release | undefined;
    try {
      mkdirSync(dataFolder, { recursive: true });
      // A newer version's folder is refused before a lock file is made in it.
      await migrationsOf(file);
      release = await shareFolder(dataFolder);
      await inTurn(dataFolder, () => bringUpToDate(dataFolder));
      return new Database(dataFolder, release);
    } catch (error) {
      release?.();
      if (error instanceof InputError || !(error instanceof Error)) throw error;
      const remedy = 'Name a folder that you may write to and that has space, with --data.';
      throw new InputError(`The database cannot be opened (${error.message}).`, remedy, { file });
    }
  }

  /** Its statements wait for this process's open transaction, which a second connection would block. */
  asFile(): SqliteFile {
    return { schema: 'main', run: (sql, ...values) => this.$queryRawUnsafe(sql, ...values) };
  }

  override async $disconnect(): Promise<void> {
    await super.$disconnect();
    this.release();
  }
}
