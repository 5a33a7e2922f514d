import { basename, extname } from 'node:path';
import { z } from 'zod';
import { InputError, unguardedCell } from '#base';
import type { Table } from '#formats';
import type { RatingRow, RatingTable, Statistics } from '#stats';
import { defineCommand, option, warn } from '../command.js';

const name = z.string().trim().min(1, 'expected a name');
const names = z
  .string()
  .transform((text) => text.split(','))
  .pipe(z.array(name));

const schema = z.object({
  csv: z.string(),
  subject: name,
  value: name,
  within: names.optional(),
  between: names.default([]),
  reference: name.optional(),
  midAnchor: name.optional(),
  kind: z.enum(['mushra', 'abchr', 'other'], 'expected mushra, abchr or other').optional(),
  exclude: z.boolean(),
  screen: z.boolean().default(false),
  simulated: z.boolean().default(false),
  output: z.string().min(1, 'expected a folder').optional(),
});
type Values = z.output<typeof schema>;

const METHODS = { mushra: 'MUSHRA', abchr: 'ABC/HR, difference grades', other: 'Ratings' };
const LARGEST_DIFFERENCE_GRADE = 4;

export const stats = defineCommand({
  usage: 'stats <csv>',
  summary: 'Analyse a table that has one rating a row',
  example: 'auralab stats ratings.csv --within system,item --reference ref -o results',
  options: [
    option('--subject <column>', 'the column that names the listener').default('participant'),
    option('--within <columns>', "within-listener factors, with commas between; an export's own by default"),
    option('--between <columns>', 'between-listener factors, with commas between'),
    option('--value <column>', 'the column of ratings').default('rating'),
    option('--reference <level>', "MUSHRA's hidden reference, a level of the first within factor"),
    option('--mid-anchor <level>', "MUSHRA's mid anchor, likewise"),
    option('--kind <kind>', 'mushra, abchr (difference grades) or other; by default told from the table'),
    option('--no-exclude', 'report the screening but analyse everyone'),
    option('--screen', 'let ABC/HR screening exclude; only right if every condition is audible'),
    option('--simulated', 'mark the listeners as simulated'),
    option('-o, --output <dir>', 'write statistics.json and report.html there'),
  ],
  schema,
  async run(values) {
    const { analyse } = await import('#stats');
    try {
      const { table, notes } = await readRatings(values);
      checkScreening(table, values);
      const { reference: referenceLevel, midAnchor, exclude, screen: screenAbchr, output } = values;
      const statistics = analyse(table, { referenceLevel, midAnchor, exclude, screenAbchr, notes });
      const written = output === undefined ? [] : await write(output, table, statistics);
      return { json: statistics, text: [...describe(statistics), ...written].join('\n') };
    } catch (error) {
      throw error instanceof InputError && !error.place.file ? error.at({ file: values.csv }) : error;
    }
  },
});

async function readRatings(values: Values): Promise<{ table: RatingTable; notes: string[] }> {
  const { columnIndex, numberColumn, readTable } = await import('#formats');
  const { csv, subject, value, between } = values;
  const source = await readTable(csv, {
    columns: [subject, value, ...(values.within ?? []), ...between],
    warn,
  });
  const roleAt = roleColumn(source);
  const within = values.within ?? ownFactors(source, roleAt, between);
  const factors = [...within, ...between].map((factor) => ({ factor, at: columnIndex(source, factor) }));
  const subjectAt = columnIndex(source, subject);
  checkUsedOnce(source, [subjectAt, columnIndex(source, value), ...factors.map(({ at }) => at)]);

  const ratings = numberColumn(source, value);
  const rows = source.rows.map(({ line, cells }, i): RatingRow => {
    const text = (at: number, required: boolean): string => {
      if (cells[at] === '' && required) {
        throw new InputError(`"${source.header[at]}" is empty.`, 'Fill it in, or remove the row.', { line });
      }
      // An export guards text such as "-6 dB" against spreadsheets with an apostrophe.
      return roleAt < 0 ? cells[at] : unguardedCell(cells[at]);
    };
    const role = roleAt < 0 ? 'condition' : text(roleAt, true);
    const levels = Object.fromEntries(
      factors.map(({ factor, at }) => [factor, text(at, role === 'condition')]),
    );
    return { participant: text(subjectAt, true), role, levels, rating: ratings[i] ?? NaN };
  });

  const kind = values.kind ?? kindOf(rows, values, roleAt >= 0);
  const notes = [subjectAt, ...factors.map(({ at }) => at)].flatMap((at) => spellingNotes(source, at));
  if (kind === 'abchr' && !values.kind && roleAt < 0) {
    notes.push(
      'The ratings lie between -4 and 4 and are taken for difference grades. If they are not, add --kind other.',
    );
  }
  const synthetic = values.simulated || isSimulated(source);
  return {
    table: { name: basename(csv, extname(csv)), kind, synthetic, subject, value, within, between, rows },
    notes,
  };
}

const ownColumn = ({ header }: Table, column: string): number =>
  header.findIndex((each) => each.toLowerCase() === column);

/** An export's `role` column, or -1. Someone else's column of that name does not say "condition". */
function roleColumn(source: Table): number {
  const at = ownColumn(source, 'role');
  return source.rows.length === 0 || source.rows.some(({ cells }) => cells[at] === 'condition') ? at : -1;
}

function isSimulated(source: Table): boolean {
  const at = ownColumn(source, 'simulated');
  return at >= 0 && roleColumn(source) >= 0 && source.rows.some(({ cells }) => /^true$/i.test(cells[at]));
}

/** An export has its factors between `participant` and `role`. */
function ownFactors({ header }: Table, roleAt: number, between: string[]): string[] {
  if (roleAt > 0) return header.slice(1, roleAt).filter((column) => !between.includes(column));
  if (between.length > 0) return [];
  throw new InputError('--within is missing.', `Name the factors among the columns: ${header.join(', ')}.`);
}

function checkUsedOnce({ header }: Table, columns: number[]): void {
  const twice = columns.find((at, i) => columns.indexOf(at) !== i);
  if (twice === undefined) return;
  throw new InputError(
    `The column "${header[twice]}" is used twice.`,
    'Give it to only one of --subject, --within, --between and --value.',
  );
}

function spellingNotes({ header, rows }: Table, at: number): string[] {
  const known = new Map<string, string>();
  for (const text of new Set(rows.map(({ cells }) => cells[at]))) {
    const key = text.normalize().toLowerCase().replace(/\s+/g, ' ');
    if (known.has(key)) {
      return [
        `The column ${header[at]} holds both "${known.get(key)}" and "${text}", which count as different.`,
      ];
    }
    known.set(key, text);
  }
  return [];
}

function kindOf(rows: RatingRow[], values: Values, isExport: boolean): RatingTable['kind'] {
  if (values.reference !== undefined || rows.some((row) => row.role === 'reference')) return 'mushra';
  const inRange = !rows.some((row) => Math.abs(row.rating) > LARGEST_DIFFERENCE_GRADE);
  return inRange && (isExport || rows.some((row) => row.rating < 0)) ? 'abchr' : 'other';
}

function checkScreening({ kind, rows }: RatingTable, { reference, midAnchor, screen }: Values): void {
  if (kind !== 'mushra' && reference !== undefined) {
    throw new InputError(`--reference is for MUSHRA, not for --kind ${kind}.`, 'Leave one of them out.');
  }
  if (midAnchor !== undefined && reference === undefined && !rows.some((row) => row.role === 'reference')) {
    throw new InputError('--mid-anchor needs a hidden reference to screen by.', 'Name it with --reference.');
  }
  if (screen && kind !== 'abchr') {
    throw new InputError(
      '--screen is for difference grades.',
      'Add --kind abchr, or for MUSHRA use --reference.',
    );
  }
}

async function write(folder: string, table: RatingTable, statistics: Statistics): Promise<string[]> {
  const [{ writeFolder }, { buildReport }] = await Promise.all([
    import('../write-folder.js'),
    import('#stats/report'),
  ]);
  const factors = Object.entries(statistics.levels).map(([factor, levels]) => `${factor} (${levels.length})`);
  const facts: [string, string][] = [
    ['Ratings', String(table.rows.length)],
    ['Factors (levels)', factors.join(', ') || 'none'],
  ];
  const about = { title: table.name, method: METHODS[table.kind], facts, warnings: [] };
  const { html, files } = buildReport({ table, statistics, about });
  const json = `${JSON.stringify(statistics, null, 2)}\n`;
  const [jsonPath, reportPath] = await writeFolder(folder, {
    'statistics.json': json,
    'report.html': html,
    ...files,
  });
  return ['', `Wrote ${jsonPath} and ${reportPath}, with its tables, plots and text beside it.`];
}

function describe({ name, synthetic, participants, listeners, anova, notes }: Statistics): string[] {
  const fixed = (value: number | null): string => value?.toFixed(2) ?? '-';
  const effects = anova.map((each) => [
    each.effect,
    fixed(each.F),
    `${each.df1}, ${each.df2}`,
    fixed(each.epsilonGG),
    (each.pGG ?? each.p)?.toPrecision(3) ?? '-',
    fixed(each.partialEta2),
  ]);
  const header = ['Effect', 'F', 'df', 'GG epsilon', 'GG p', 'partial eta²'];
  return [
    `${name}: ${participants} of ${listeners.total} ${synthetic ? 'simulated ' : ''}listeners analysed.`,
    ...(effects.length > 0 ? ['', ...aligned([header, ...effects])] : []),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) =>
    row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join('  '),
  );
}
