import { existsSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '#base';
import type { Database } from '../server/database/database.js';
import { option } from './command.js';

export const dataOption = option('--data <dir>', 'the data folder: database and audio')
  .env('AURALAB_DATA')
  .default('auralab-data');

export const dataField = { data: z.string().min(1) };

export async function checkDataFolder(dataFolder: string): Promise<void> {
  const { databasePath } = await import('../server/database/sqlite-file.js');
  if (existsSync(databasePath(dataFolder))) return;
  throw new InputError('This folder holds no Auralab data.', "Name the server's folder with --data.", {
    file: dataFolder,
  });
}

/** Runs a task on the database of a data folder that exists already. */
export async function withDatabase<T>(
  dataFolder: string,
  task: (database: Database) => Promise<T>,
): Promise<T> {
  await checkDataFolder(dataFolder);
  const { Database } = await import('../server/database/database.js');
  const database = await Database.open(dataFolder);
  return task(database).finally(() => database.$disconnect());
}
