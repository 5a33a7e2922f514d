import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '#base';
import type { Database } from '../server/database/database.js';
import { option } from './command.js';

export const dataOption = option('--data <dir>', 'the data folder: database and audio')
  .env('AURALAB_DATA')
  .default('auralab-data');

export const dataField = { data: z.string().min(1) };

/** Runs a task on the database of a data folder that exists already. */
export async function withDatabase<T>(
  dataFolder: string,
  task: (database: Database) => Promise<T>,
): Promise<T> {
  const { Database, databasePath } = await import('../server/database/database.js');
  if (!existsSync(databasePath(dataFolder))) {
    throw new InputError('This folder holds no Auralab data.', "Name the server's folder with --data.", {
      file: dataFolder,
    });
  }
  const database = await Database.open(dataFolder);
  return task(database).finally(() => database.$disconnect());
}
