import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Client, type Config, createClient } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { InputError } from '#base';
import { PrismaClient } from './generated/client.js';
import { migrate } from './migrate.js';

/**
 * The adapter's own libsql client leaves a connection open after each transaction. npm honours `overrides` only in
 * a root project, so an installed package hands it the mended client like this.
 */
class Adapter extends PrismaLibSql {
  override createClient(config: Config): Client {
    return createClient(config);
  }
}

export const databasePath = (dataFolder: string): string => join(resolve(dataFolder), 'auralab.db');

/** SQLite's `synchronous` stays at FULL: a write that has returned is on disk. */
export class Database extends PrismaClient {
  static async open(dataFolder: string): Promise<Database> {
    const file = databasePath(dataFolder);
    const config = { url: pathToFileURL(file).href, timeout: 5000 };
    let client: Client | undefined;
    try {
      mkdirSync(dataFolder, { recursive: true });
      client = createClient(config);
      await migrate(client, file);
    } catch (error) {
      if (error instanceof InputError || !(error instanceof Error)) throw error;
      const remedy = 'Name a folder that you may write to and that has space, with --data.';
      throw new InputError(`The database cannot be opened (${error.message}).`, remedy, { file });
    } finally {
      client?.close();
    }
    return new Database({ adapter: new Adapter(config) });
  }
}
