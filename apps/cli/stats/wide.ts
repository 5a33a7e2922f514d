import { InputError } from '#base';
import { columnIndex, hasColumn, isMissing, isNumberText, type Table } from '#formats';
import { counted, listed } from '#stats';
import { folded, type Layout } from './layout.js';
import type { Values } from './values.js';

const SEPARATORS = ['_', '.', ':', '/', '|', ' ', '-'];
const SUMMARY = /^(mean|average|avg|median|sd|std|stdev|sum|total|mittelwert|summe)$/i;
const NO_CONDITION = /^(|age|alter|id|no\.?|nr\.?)$/i;

const factorsOf = ({ within }: Values): string[] => within ?? ['condition'];
const rowFactors = (source: Table, values: Values): string[] =>
  [...factorsOf(values), ...values.averageOver].filter((name) => hasColumn(source, name));

/** It has no column of ratings and lacks a factor's, and no listener has two rows alike. */
export function isWide(source: Table, values: Values): boolean {
  const { subject = 'participant', value = 'rating' } = values;
  if (values.wide || values.columns || values.separator) return true;
  if (hasColumn(source, value) || !hasColumn(source, subject)) return false;
  if (factorsOf(values).every((name) => hasColumn(source, name))) return false;
  const keys = [subject, ...rowFactors(source, values)].map((name) => columnIndex(source, name));
  return (
    new Set(source.rows.map(({ cells }) => keys.map((at) => cells[at]).join('\n'))).size ===
    source.rows.length
  );
}

/** The within factors that are no columns have their levels in the names of the columns of ratings. */
export function wideLayout(source: Table, values: Values): Layout {
  const { subject = 'participant', value = 'rating', between, averageOver } = values;
  const within = factorsOf(values);
  const inHeader = within.filter((name) => !hasColumn(source, name));
  if (inHeader.length === 0) {
    throw new InputError(
      'Every within factor is a column, so the table is not wide.',
      'Name with --within what its columns differ in.',
    );
  }
  const subjectAt = values.subject || hasColumn(source, subject) ? columnIndex(source, subject) : -1;
  const carried = [...rowFactors(source, values), ...between];
  const carriedAt = carried.map((name) => columnIndex(source, name));
  const isSummary = ({ cells }: Table['rows'][number]): boolean =>
    SUMMARY.test(cells[Math.max(0, subjectAt)]);
  const rows = source.rows.filter((row) => !isSummary(row));
  const free = [...source.header.keys()].filter((at) => at !== subjectAt && !carriedAt.includes(at));
  const candidates = values.columns
    ? namedColumns(source, values.columns)
    : ratingColumns({ ...source, rows }, free, value);
  const columns = splitNames(
    candidates.map((at) => ({ at, name: withoutPrefix(source.header[at], value) })),
    inHeader,
    values,
  );

  const skipped = free
    .filter((at) => !columns.some((each) => each.at === at))
    .map((at) => `"${source.header[at]}"`);
  const summaries = source.rows.filter(isSummary).map(({ line }) => String(line));
  const levelsOf = (i: number): string => listed([...new Set(columns.map(({ levels }) => levels[i]))], 12);
  return {
    origin: 'other',
    source: {
      file: source.file,
      header: [subject, ...carried, ...inHeader, value],
      rows: rows.flatMap(({ line, cells }) => {
        const own = [subjectAt < 0 ? `row ${line}` : cells[subjectAt], ...carriedAt.map((at) => cells[at])];
        return columns.map(({ at, levels }) => ({ line, cells: [...own, ...levels, cells[at]] }));
      }),
    },
    subject,
    value,
    within,
    between,
    averageOver,
    notes: [
      `The table is wide, with ${counted(columns.length, 'column')} of ratings: ${inHeader.map((name, i) => `${name} ${levelsOf(i)}`).join('; ')}.`,
      ...(subjectAt < 0 ? ['Each row is taken for a listener.'] : []),
      ...(skipped.length > 0 && !values.columns
        ? [`Not read as ratings: ${listed(skipped, 12)}. To choose the columns, add --columns.`]
        : []),
      ...(summaries.length > 0 ? [`Not read, for summing up the listeners: line ${listed(summaries)}.`] : []),
    ],
  };
}

const withoutPrefix = (name: string, value: string): string =>
  folded(name).startsWith(folded(value)) && SEPARATORS.includes(name[value.length])
    ? name.slice(value.length + 1)
    : name;

function namedColumns(source: Table, names: string[]): number[] {
  const columns = names.flatMap((name) => {
    const ends = hasColumn(source, name) ? [name] : name.split('..');
    const places = ends.map((each) => columnIndex(source, each.trim()));
    return [...source.header.keys()].slice(Math.min(...places), Math.max(...places) + 1);
  });
  return [...new Set(columns)];
}

/** Mostly numbers, so that one mistyped rating is refused rather than its column passed over. */
function ratingColumns({ header, rows }: Table, free: number[], value: string): number[] {
  const prefixed = free.filter((at) => withoutPrefix(header[at], value) !== header[at]);
  if (prefixed.length > 1) return prefixed;
  return free.filter((at) => {
    const filled = rows.map(({ cells }) => cells[at]).filter((cell) => !isMissing(cell));
    return (
      !SUMMARY.test(header[at]) &&
      !NO_CONDITION.test(header[at]) &&
      2 * filled.filter(isNumberText).length > filled.length
    );
  });
}

interface Column {
  at: number;
  levels: string[];
}

const isCrossed = (columns: Column[]): boolean =>
  columns[0].levels.reduce(
    (count, _, i) => count * new Set(columns.map(({ levels }) => folded(levels[i]))).size,
    1,
  ) <= columns.length;

function splitNames(named: { at: number; name: string }[], factors: string[], values: Values): Column[] {
  if (named.length < 2) {
    throw new InputError(
      `It has no column "${values.value ?? 'rating'}", nor several columns of ratings as a wide table has.`,
      'Name the ratings with --value, or with --columns.',
    );
  }
  if (factors.length === 1) return named.map(({ at, name }) => ({ at, levels: [name] }));
  for (const separator of values.separator ? [values.separator] : SEPARATORS) {
    const split = named
      .map(({ at, name }) => ({ at, levels: name.split(separator).map((part) => part.trim()) }))
      .filter(({ levels }) => levels.length >= factors.length);
    if (values.columns ? split.length < named.length : 2 * split.length <= named.length) continue;
    if (split.every(({ levels }) => levels.length === factors.length)) return split;
    // One factor's levels may hold the separator. It is known if only one choice gives every combination.
    const readings = factors
      .map((_, long) =>
        split.map(({ at, levels }) => {
          const end = levels.length - (factors.length - 1 - long);
          return {
            at,
            levels: [...levels.slice(0, long), levels.slice(long, end).join(separator), ...levels.slice(end)],
          };
        }),
      )
      .filter(isCrossed);
    if (readings.length === 1) return readings[0];
  }
  throw new InputError(
    `Column names such as "${named[named.length - 1].name}" do not split in one way into levels of ${listed(factors)}.`,
    'Put a sign between the levels that occurs in none of them, and name it with --separator.',
  );
}
