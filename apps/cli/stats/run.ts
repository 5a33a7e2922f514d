import { type AnalysisOptions, analyse, type RatingTable, type Statistics } from '#stats';
import type { Outcome } from '../command.js';
import { writeFolder } from '../write-folder.js';
import { analysisOptions } from './analysis-options.js';
import { describe } from './describe.js';
import { readRatings } from './read-ratings.js';
import type { Values } from './values.js';

const METHODS = { mushra: 'MUSHRA', abchr: 'ABC/HR, difference grades', other: 'Ratings' };

export async function runStats(values: Values): Promise<Outcome> {
  const ratings = await readRatings(values);
  const options = analysisOptions(ratings, values);
  const statistics = analyse(ratings.table, options);
  const lines = describe(statistics, values);
  if (values.output !== undefined) {
    const files = await filesOf(ratings.table, statistics, options, values);
    const [jsonPath, reportPath] = await writeFolder(values.output, files);
    lines.push('', `Wrote ${jsonPath} and ${reportPath}, with its tables, plots and text beside it.`);
  }
  return { json: statistics, text: lines.join('\n') };
}

async function filesOf(
  table: RatingTable,
  statistics: Statistics,
  options: AnalysisOptions,
  { correction }: Values,
) {
  const { buildReport } = await import('#stats/report');
  const factors = Object.entries(statistics.levels).map(([factor, levels]) => `${factor} (${levels.length})`);
  const facts: [string, string][] = [
    ['Ratings', String(table.rows.length)],
    ['Factors (levels)', factors.join(', ') || 'none'],
  ];
  const about = { title: table.name, method: METHODS[table.kind], facts, warnings: [] };
  const { html, files } = buildReport({ table, statistics, about, options, followUp: { correction } });
  return { 'statistics.json': `${JSON.stringify(statistics, null, 2)}\n`, 'report.html': html, ...files };
}
