import { basename, extname } from 'node:path';
import { InputError, unguardedCell } from '#base';
import { columnIndex, hasColumn, numberColumn, readTable, type Table } from '#formats';
import { counted, type RatingRow, type RatingTable } from '#stats';
import { warn } from '../command.js';
import { folded, type Layout } from './layout.js';
import { longLayout } from './long.js';
import { chosenLevels } from './naming.js';
import { unifySpellings } from './spellings.js';
import type { Values } from './values.js';
import { settlePages, webMushraLayout } from './webmushra.js';
import { isWide, wideLayout } from './wide.js';

export interface Ratings extends Pick<Layout, 'origin' | 'averageOver' | 'notes'> {
  table: RatingTable;
}

const LARGEST_DIFFERENCE_GRADE = 4;

export async function readRatings(values: Values): Promise<Ratings> {
  const { csv, subject = 'participant', value = 'rating', sheet } = values;
  const columns = [subject, value, ...(values.within ?? []), ...values.between, 'trial_id'];
  const notes: string[] = [];
  const leaveOut: LeaveOut = (table, why, isOut) => {
    if (!table.rows.some(({ cells }) => isOut(cells))) return table;
    const rows = table.rows.filter(({ cells }) => !isOut(cells));
    notes.push(`Not read, ${why}: ${counted(table.rows.length - rows.length, 'row')}.`);
    return { ...table, rows };
  };
  const whole = await readTable(csv, { columns, sheet, warn });
  const source = leaveOut(whole, 'for repeating the header', (cells) =>
    cells.every((cell, at) => cell === whole.header[at]),
  );
  const layout = layoutOf(source, values, leaveOut);
  const { origin, between, averageOver } = layout;
  const within = [...layout.within, ...averageOver.filter((name) => !layout.within.includes(name))];

  const used = [layout.subject, ...within, ...between].map((name) => columnIndex(layout.source, name));
  checkUsedOnce(layout.source, [...used, columnIndex(layout.source, layout.value)]);
  const roleAt = origin === 'export' ? columnIndex(layout.source, 'role') : -1;
  notes.push(
    ...layout.notes,
    ...unifySpellings(layout.source, roleAt < 0 ? used : [...used, roleAt], values.exactNames),
  );
  const rows = ratingRows(layout, [...within, ...between], roleAt);

  const kind = values.kind ?? (values.reference === undefined ? (layout.kind ?? kindOf(rows)) : 'mushra');
  if (kind === 'abchr' && !values.kind && origin === 'other') {
    notes.push(
      'The ratings lie between -4 and 4 and are taken for difference grades. If they are not, add --kind other.',
    );
  }
  const isOurs = origin === 'export' || source.header.at(-1) === 'simulated';
  const synthetic =
    values.simulated || (isOurs && cellsOf(source, 'simulated').some((cell) => folded(cell) === 'true'));
  const faulty = origin === 'export' ? cellsOf(layout.source, 'fault').filter(Boolean).length : 0;
  if (faulty > 0)
    notes.push(
      `Included despite a playback fault: ${counted(faulty, 'rating')}. To leave them out, add --without-faults.`,
    );
  const name = basename(csv, extname(csv));
  const table = {
    name,
    kind,
    synthetic,
    subject: layout.subject,
    value: layout.value,
    within,
    between,
    rows,
  };
  return { table, origin, averageOver, notes };
}

type LeaveOut = (table: Table, why: string, isOut: (cells: string[]) => boolean) => Table;

function cellsOf(source: Table, name: string): string[] {
  const at = hasColumn(source, name) ? columnIndex(source, name) : -1;
  return at < 0 ? [] : source.rows.map(({ cells }) => cells[at]);
}

/** webMUSHRA's sessions are told apart before any row is ignored; an export's design only afterwards. */
function layoutOf(source: Table, values: Values, leaveOut: LeaveOut): Layout {
  const chosen = (table: Table, flags: Values['ignore']): Table =>
    flags.reduce((rest, flag) => {
      const at = columnIndex(rest, flag.key);
      const text = (cell: string): string =>
        values.exactNames ? unguardedCell(cell) : folded(unguardedCell(cell));
      const known = new Map(rest.rows.map(({ cells }) => [text(cells[at]), unguardedCell(cells[at])]));
      const levels = new Set(chosenLevels('--ignore', flag, [...known.values()].filter(Boolean)).map(text));
      return leaveOut(rest, `as asked for ${flag.key}${flag.negated ? '!=' : '='}${flag.text}`, (cells) =>
        levels.has(text(cells[at])),
      );
    }, table);
  const faultAt = values.withoutFaults ? columnIndex(source, 'fault') : -1;
  const sound =
    faultAt < 0 ? source : leaveOut(source, 'for a playback fault', (cells) => cells[faultAt] !== '');
  const web = webMushraLayout(sound, values);
  if (web) return settlePages({ ...web, source: chosen(web.source, values.ignore) }, values);
  if (!isWide(sound, values)) return longLayout(chosen(sound, values.ignore), values);
  const [byRow, byHeader] = [true, false].map((is) =>
    values.ignore.filter(({ key }) => hasColumn(sound, key) === is),
  );
  const wide = wideLayout(chosen(sound, byRow), values);
  return { ...wide, source: chosen(wide.source, byHeader) };
}

function checkUsedOnce({ header }: Table, columns: number[]): void {
  const twice = columns.find((at, i) => columns.indexOf(at) !== i);
  if (twice === undefined) return;
  throw new InputError(
    `The column "${header[twice]}" is used twice.`,
    'Give it to only one of --subject, --within, --between and --value.',
  );
}

interface SharedLevels {
  levels?: RatingRow['levels'];
  next: Map<string, SharedLevels>;
}

function ratingRows({ source, subject, value }: Layout, factors: string[], roleAt: number): RatingRow[] {
  const ratings = numberColumn(source, value);
  const subjectAt = columnIndex(source, subject);
  const factorsAt = factors.map((name) => columnIndex(source, name));
  const text = ({ line, cells }: Table['rows'][number], at: number, required: boolean): string => {
    if (cells[at] === '' && required) {
      throw new InputError(`"${source.header[at]}" is empty.`, 'Fill it in, or remove the row.', { line });
    }
    // An export guards text such as "-6 dB" against spreadsheets with an apostrophe.
    return roleAt < 0 ? cells[at] : unguardedCell(cells[at]);
  };
  // The rows of a condition share their levels, which halves the memory of a large table.
  const root: SharedLevels = { next: new Map() };
  return source.rows.map((row, i) => {
    const role =
      roleAt < 0 ? 'condition' : text(row, roleAt, true).replace(/^(condition|reference)$/i, folded);
    let shared = root;
    for (const at of factorsAt) {
      const level = text(row, at, role === 'condition');
      let next = shared.next.get(level);
      if (!next) shared.next.set(level, (next = { next: new Map() }));
      shared = next;
    }
    const levels = (shared.levels ??= Object.fromEntries(
      factors.map((factor, j) => [factor, text(row, factorsAt[j], false)]),
    ));
    return { participant: text(row, subjectAt, true), role, levels, rating: ratings[i] ?? NaN };
  });
}

function kindOf(rows: RatingRow[]): RatingTable['kind'] {
  const isSigned = rows.some((row) => row.rating < 0);
  if (rows.some((row) => row.role === 'reference')) return isSigned ? 'other' : 'mushra';
  return isSigned && !rows.some((row) => Math.abs(row.rating) > LARGEST_DIFFERENCE_GRADE) ? 'abchr' : 'other';
}
