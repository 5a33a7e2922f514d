import { Database } from '../database/database.js';
import { prepareStudy, type Progress, readStudyFile } from '../preparation/prepare-study.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { saveStudy } from './study-records.js';

/** Puts a study file into a data folder, also while a server runs on it. */
export async function addStudy(
  path: string,
  dataFolder: string,
  progress?: Progress,
): Promise<{ id: string; prepared: PreparedStudy }> {
  const file = await readStudyFile(path);
  const prepared = await prepareStudy(file, dataFolder, progress);
  const database = await Database.open(dataFolder);
  try {
    return { id: await saveStudy(database, file, prepared), prepared };
  } finally {
    await database.$disconnect();
  }
}
