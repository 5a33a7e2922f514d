import { stringify } from 'csv-stringify/sync';

type Cell = string | number | null;

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  return FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** RFC 4180 with "\n" line ends. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function encodeCsv(header: string[], rows: Cell[][]): string {
  // A spreadsheet set to semicolons or tabs would start a new cell, and perhaps a formula, at an unquoted one.
  return stringify(
    [header, ...rows].map((row) => row.map(cellText)),
    { quoted_match: /[;\t\r]/ },
  );
}
