import { analyse, type RatingTable } from '#stats';
import type { ReportInput } from '#stats/report';
import { methodNamed, type Study } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { aboutStudy } from './about-study.js';
import { loadConduct } from './conduct.js';

/** The one analysis of a study, for the console and the export alike. */
export async function analyseStudy(database: Database, collected: CollectedRatings): Promise<ReportInput> {
  const { prepared, simulated, rows, notes } = collected;
  const { study } = prepared;
  const factors = study.factors.map(({ name }) => name);
  const between = factors.filter((name) => name === study.groups?.by);
  const table: RatingTable = {
    name: study.title,
    kind: methodNamed(study.method).analysis,
    synthetic: simulated,
    subject: 'participant',
    value: 'rating',
    // Nobody has heard every level of a subset's factor, so a score is the mean over the listener's own.
    within: factors.filter((name) => !between.includes(name) && name !== study.subset?.of),
    between,
    rows,
    levelOrder: Object.fromEntries(study.factors.map(({ name, levels }) => [name, levels])),
  };
  const conduct = await loadConduct(database, collected);
  return {
    table,
    statistics: analyse(table, { notes: [...notes, ...subsetNote(study)] }),
    about: aboutStudy({ ...collected, conduct }),
  };
}

function subsetNote({ subset }: Study): string[] {
  if (!subset) return [];
  return [
    `Listeners rated different levels of "${subset.of}". Scores are means over a listener's own, and the screening pools them. ` +
      'To analyse that factor, fit a mixed model to ratings.csv.',
  ];
}
