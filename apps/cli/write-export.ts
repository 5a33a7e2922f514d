import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Random } from '#base';
import { collectRatings } from '../server/results/collect-ratings.js';
import { wholeExport } from '../server/results/export/whole-export.js';
import { type Outcome, warn } from './command.js';
import { withDatabase } from './data-option.js';
import { type FollowUpFlags, followUpOfFlags } from './follow-up-flags.js';
import { writeFolder } from './write-folder.js';

/** The report's parts vary with the ratings, so an earlier export may have left some that this one does not replace. */
function warnOfLeftovers(output: string, written: string[]): void {
  const folders = new Set(written.map(dirname).filter((folder) => relative(output, folder) !== ''));
  const optional = ['follow-up.json', 'follow-up.R'].map((name) => join(output, name)).filter(existsSync);
  const leftovers = [...folders]
    .flatMap((folder) =>
      readdirSync(folder, { withFileTypes: true }).flatMap((each) =>
        each.isFile() ? join(folder, each.name) : [],
      ),
    )
    .concat(optional)
    .filter((path) => !written.includes(path));
  if (leftovers.length === 0) return;
  warn(`These files are no part of this export, and may hold what it leaves out: ${leftovers.join(', ')}.`);
}

export async function writeExport(
  dataFolder: string,
  studyId: string,
  output: string,
  random: Random,
  {
    simulated: wantSimulated,
    freeText,
    flags,
  }: { simulated?: boolean; freeText?: boolean; flags?: FollowUpFlags } = {},
): Promise<Outcome> {
  const { contents, rows, simulated, notes } = await withDatabase(dataFolder, async (database) => {
    const collected = await collectRatings(database, studyId, random, wantSimulated);
    const followUp = flags && followUpOfFlags(collected, flags);
    return { ...collected, contents: await wholeExport(database, collected, { freeText, followUp }) };
  });
  const files = await writeFolder(output, contents);
  warnOfLeftovers(output, files);
  for (const note of notes) warn(note);
  if (freeText)
    warn(
      'Free text may identify people. Read it in answers.csv and in the report before you share any file of the export.',
    );
  const participants = new Set(rows.map(({ participant }) => participant)).size;
  return {
    json: { studyId, simulated, participants, ratings: rows.length, files },
    text: [
      `${simulated ? 'Simulated listeners' : 'Participants'}: ${participants}. Ratings: ${rows.length}.`,
      ...new Set(files.map((path) => (dirname(path) === dirname(files[0]) ? path : dirname(path) + sep))),
    ].join('\n'),
  };
}
