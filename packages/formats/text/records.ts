import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '#base';
import { isNumberText } from './numbers.js';

export interface Row {
  /** Where the row begins in the file, counted from 1. */
  line: number;
  cells: string[];
}

/** The comma comes late: in a tie it is a decimal mark. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_RECORDS = 200;
const SAMPLE_CHARACTERS = 2 ** 20;
const MOST_SHARED_CELLS = 100_000;

export const tidyCell = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .normalize()
    .replaceAll('\u00a0', ' ');

/** The rows of delimited text that are not empty, with cells that look alike made equal. */
export function splitRecords(text: string): Row[] {
  const declared = /^"?sep=(.)"?[^\p{L}\d\n]*(?=\n)/iu.exec(text);
  const body = declared ? text.slice(declared[0].length) : withoutAlignment(text);
  const delimiter = declared?.[1] ?? detectDelimiter(body.slice(0, SAMPLE_CHARACTERS));
  const plain = splitPlain(body, delimiter);
  if (plain) return plain;
  const rows: Row[] = [];
  const nextLine = collect(body, delimiter, rows);
  if (nextLine === undefined) return rows;
  throw new InputError(
    'A quotation mark in this row is not closed, or text follows it.',
    'Put the whole cell in quotation marks, and double those inside it.',
    { line: nextLine },
  );
}

/** NumPy and MATLAB set numbers apart by spaces. Such a table, known by its last row, gets tabs for them. */
function withoutAlignment(text: string): string {
  const lastRows = text.slice(-SAMPLE_CHARACTERS).trimEnd().split('\n').slice(-2);
  const cells = lastRows[lastRows.length - 1].trim().split(/ +/);
  if (cells.length < 2 || !cells.every(isNumberText) || /[\t;,|]/.test(lastRows.join(''))) return text;
  // A unit in brackets stays with its name.
  return text.replace(/^ *(?:[#%] *)?/gm, '').replace(/ +([([]?)/g, (_, bracket) => bracket || '\t');
}

/**
 * The parser is too slow for a million rows, so it gets only the lines in which a quotation mark does more than
 * enclose a cell. Equal cells share one string. Null if a row goes on beyond its line.
 */
function splitPlain(text: string, delimiter: string): Row[] | null {
  const shared = new Map<string, string>();
  const plainCell = (raw: string): string | undefined => {
    let cell = shared.get(raw);
    if (cell !== undefined) return cell;
    const inner = raw.includes('"') ? /^ *"([^"]*)" *$/.exec(raw)?.[1] : raw;
    if (inner === undefined) return undefined;
    cell = tidyCell(inner);
    if (shared.size < MOST_SHARED_CELLS) shared.set(raw, cell);
    return cell;
  };
  const rows: Row[] = [];
  const cells: string[] = [];
  for (let line = 1, start = 0; start < text.length; line++) {
    const end = text.indexOf('\n', start);
    const raw = text.slice(start, end < 0 ? undefined : end);
    start += raw.length + 1;
    let count = 0;
    let from = 0;
    while (from <= raw.length) {
      const next = raw.indexOf(delimiter, from);
      const to = next < 0 ? raw.length : next;
      const cell = plainCell(raw.slice(from, to));
      if (cell === undefined) break;
      cells[count++] = cell;
      from = to + 1;
    }
    if (from > raw.length) {
      const own = cells.slice(0, count);
      if (own.some(Boolean)) rows.push({ line, cells: own });
      continue;
    }
    const parsed: Row[] = [];
    if (collect(raw, delimiter, parsed) !== undefined) return null;
    rows.push(...parsed.map((row) => ({ ...row, line })));
  }
  return rows;
}

/** Adds to `rows`. Returns the line of the first row that cannot be split, if there is one. */
function collect(text: string, delimiter: string, rows: Row[], limit?: number): number | undefined {
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (record, { lines }) => {
        const cells = record.map(tidyCell);
        if (cells.some((cell) => cell !== '') && rows.length !== limit) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
      to_line: limit === undefined ? -1 : 10 * limit,
    });
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return line;
    throw error;
  }
}

/** The delimiter that splits the longest unbroken run of rows; a decimal comma does not split the header. */
function detectDelimiter(text: string): string {
  const runs = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    collect(text, delimiter, rows, SAMPLE_RECORDS);
    let run = 0;
    return Math.max(0, ...rows.map(({ cells }) => (run = cells.length > 1 ? run + 1 : 0)));
  });
  return DELIMITERS[runs.indexOf(Math.max(...runs))];
}
