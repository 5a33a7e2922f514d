import type { Random } from '#base';
import { collectRatings } from '../server/results/collect-ratings.js';
import { buildExport } from '../server/results/export-files.js';
import { type Outcome, warn } from './command.js';
import { withDatabase } from './data-option.js';
import { writeFolder } from './write-folder.js';

export async function writeExport(
  dataFolder: string,
  studyId: string,
  output: string,
  random: Random,
  wantSimulated?: boolean,
): Promise<Outcome> {
  const collected = await withDatabase(dataFolder, (database) =>
    collectRatings(database, studyId, random, wantSimulated),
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
