import { analyse, type RatingTable } from '#stats';
import type { ReportInput } from '#stats/report';
import { methodNamed } from '#study';
import type { Database } from '../../database/database.js';
import type { CollectedRatings } from '../collect-ratings.js';
import { aboutStudy } from './about-study.js';
import { loadConduct } from './conduct.js';

/** The one analysis of a study, for the console and the export alike. */
export async function analyseStudy(database: Database, collected: CollectedRatings): Promise<ReportInput> {
  const { prepared, simulated, rows, notes } = collected;
  const { study } = prepared;
  const table: RatingTable = {
    name: study.title,
    kind: methodNamed(study.method).analysis,
    synthetic: simulated,
    subject: 'participant',
    value: 'rating',
    within: study.factors.map(({ name }) => name),
    rows,
    levelOrder: Object.fromEntries(study.factors.map(({ name, levels }) => [name, levels])),
  };
  const conduct = await loadConduct(database, collected);
  return { table, statistics: analyse(table, { notes }), about: aboutStudy({ ...collected, conduct }) };
}
