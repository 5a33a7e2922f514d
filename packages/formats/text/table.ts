import { InputError } from '#base';
import { formatOf, SIGNATURE_BYTES } from '../files/file-kind.js';
import { reading, withFile } from '../files/reading.js';
import { warnAbout } from '../warn.js';
import { readText, type TextOptions } from './decode-text.js';
import { isNumberText, numberParser } from './numbers.js';
import { type Row, splitRecords } from './records.js';
import { readSheets, type Sheet } from './workbook.js';

export interface Table {
  file: string;
  header: string[];
  /** Each has as many cells as the header. */
  rows: Row[];
}

export interface TableOptions extends TextOptions {
  /** Names that the header is known to hold. They tell it from any title above it. */
  columns?: string[];
  /** Tells the header from a title where the names are not fixed. */
  isHeader?(cells: string[]): boolean;
  /** Of a workbook. By default the first whose header holds most of `columns`. */
  sheet?: string;
}

const MAX_TITLE_ROWS = 50;

/** "Yaw (°)", "yaw [deg]" and NumPy's "# yaw_deg" all name `yaw_deg`. */
const keyOf = (name: string): string =>
  name
    .normalize()
    .toUpperCase()
    .replace(/^[#%] *(?=\p{L})|[)\]]$/gu, '')
    .replace('°', 'DEG')
    .replace(/[\s_([-]+/g, '_');
const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;
const filledIn = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;

/** A table as people and spreadsheets save it: xlsx or any common delimiter, title lines, empty rows, stray spaces. */
export function readTable(path: string, options: TableOptions = {}): Promise<Table> {
  return reading(path, async () => {
    const records = await readRecords(path, options);
    if (records.length === 0) throw new InputError('It holds no table.', 'Add a header line and rows.');
    const top = records.slice(0, 4 * MAX_TITLE_ROWS);
    const known = top.findIndex(({ cells }) => options.isHeader?.(cells));
    const at = known >= 0 ? known : findHeader(top, options.columns ?? []);
    const header = records[at].cells.slice(0, widthOf(records[at]));
    return { file: path, header, rows: records.slice(at + 1).map((row) => fitted(row, header.length)) };
  });
}

async function readRecords(path: string, options: TableOptions): Promise<Row[]> {
  const workbook = await withFile(path, (file) =>
    formatOf(file.bytesAt(0, SIGNATURE_BYTES)) === 'ZIP' ? file.handle.readFile() : null,
  );
  if (workbook)
    return chooseSheet(await readSheets(workbook), { ...options, warn: warnAbout(path, options.warn) });
  if (options.sheet !== undefined)
    throw new InputError('This is text, which has no sheets.', 'Name no sheet.');
  return splitRecords(await readText(path, options));
}

function chooseSheet(sheets: Sheet[], { sheet, columns = [], warn }: TableOptions): Row[] {
  const names = sheets.map(({ name }) => `"${name}"`).join(', ');
  if (sheet !== undefined) {
    const named = sheets.find(({ name }) => keyOf(name) === keyOf(sheet));
    if (named) return named.rows;
    throw new InputError(`It has no sheet "${sheet}" with anything in it.`, `Choose from ${names}.`);
  }
  const fits = sheets.map(({ rows }) =>
    Math.max(...rows.slice(0, MAX_TITLE_ROWS).map((row) => namesIn(row, columns))),
  );
  const chosen = sheets.at(fits.indexOf(Math.max(...fits)));
  if (sheets.length > 1) warn?.(`Of the sheets ${names}, only "${chosen?.name}" was read.`);
  return chosen?.rows ?? [];
}

function namesIn({ cells }: Row, columns: string[]): number {
  const keys = new Set(cells.map(keyOf));
  return columns.filter((name) => keys.has(keyOf(name))).length;
}

function findHeader(rows: Row[], columns: string[]): number {
  const widths = rows.map(widthOf).sort((a, b) => a - b);
  const usual = widths[Math.floor(widths.length / 2)];
  // A title may hold one of the names too, but is shorter than the rows.
  const fits = rows
    .map((row) => namesIn(row, columns))
    .map((fit, i) => (fit === columns.length || filledIn(rows[i]) >= usual ? fit : 0));
  if (fits.some(Boolean)) return fits.indexOf(Math.max(...fits));
  const first = rows.findIndex(
    (row) => widthOf(row) >= usual && filledIn(row) >= Math.min(2, usual) && !row.cells[0].startsWith('# '),
  );
  if (first <= 0) return 0;
  // Numbers under a shorter row of names are data that spill over their header, which must not pass unseen.
  const [above, row] = [rows[first - 1], rows[first]];
  return row.cells.some(isNumberText) && filledIn(above) > 1 ? first - 1 : first;
}

function fitted(row: Row, width: number): Row {
  if (row.cells.length === width) return row;
  if (widthOf(row) > width) {
    throw new InputError(
      `The row has ${widthOf(row)} cells and the header ${width}.`,
      'Name every column, and put a cell that holds the delimiter or a decimal comma in quotation marks.',
      { line: row.line },
    );
  }
  return { line: row.line, cells: Array.from({ length: width }, (_, i) => row.cells[i] ?? '') };
}

function columnsNamed({ header }: Table, name: string): number[] {
  const matching = (same: (each: string) => boolean) => header.flatMap((each, i) => (same(each) ? i : []));
  const exact = matching((each) => each === name);
  return exact.length > 0 ? exact : matching((each) => keyOf(each) === keyOf(name));
}

export const hasColumn = (table: Table, name: string): boolean => columnsNamed(table, name).length > 0;

/** The index of the column `name`. Failing an exact match, letter case and spaces for underscores are forgiven. */
export function columnIndex(table: Table, name: string): number {
  const found = columnsNamed(table, name);
  if (found.length === 1) return found[0];
  const place = { file: table.file };
  if (found.length > 1) throw new InputError(`Several columns are named "${name}".`, 'Rename one.', place);
  const present = table.header.join(', ').slice(0, 400);
  throw new InputError(`It has no column "${name}".`, `Check the header, which holds: ${present}.`, place);
}

/** As R, MATLAB, spreadsheets and SAS write it. */
export const isMissing = (cell: string): boolean => /^(|NA|NaN|#?N\/A|#NV|\.)$/i.test(cell);

/** The numbers of a column, a row each; null where the cell is empty or NA. */
export function numberColumn(table: Table, name: string): (number | null)[] {
  const index = columnIndex(table, name);
  const parse = numberParser(table.rows.map((row) => row.cells));
  return table.rows.map(({ line, cells }) =>
    isMissing(cells[index]) ? null : parse(cells[index], { file: table.file, line }),
  );
}

/** The numbers of a column that may have no gaps. */
export function fullColumn(table: Table, name: string): number[] {
  return numberColumn(table, name).map((value, i) => {
    if (value !== null) return value;
    const place = { file: table.file, line: table.rows[i].line };
    throw new InputError(`The row has no ${name}.`, 'Fill it in, or remove the row.', place);
  });
}
