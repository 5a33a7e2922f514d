import type { Random } from '#base';
import { Database } from '../server/database/database.js';
import { collectRatings } from '../server/results/collect-ratings.js';
import { buildExport } from '../server/results/export-files.js';
import { type Outcome, warn } from './command.js';
import { writeFolder } from './write-folder.js';

export async function writeExport(
  dataFolder: string,
  studyId: string,
  output: string,
  random: Random,
  wantSimulated?: boolean,
): Promise<Outcome> {
  const database = await Database.open(dataFolder);
  const collected = await collectRatings(database, studyId, random, wantSimulated).finally(() =>
    database.$disconnect(),
  );
  const files = await writeFolder(output, buildExport(collected).files);
  const { rows, simulated, notes } = collected;
  for (const note of notes) warn(note);
  const participants = new Set(rows.map(({ participant }) => participant)).size;
  return {
    json: { studyId, simulated, participants, ratings: rows.length, files },
    text: [
      `${simulated ? 'Simulated listeners' : 'Participants'}: ${participants}. Ratings: ${rows.length}.`,
      ...files,
    ].join('\n'),
  };
}
