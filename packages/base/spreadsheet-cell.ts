const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A cell of a CSV file, before quoting. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function spreadsheetCell(cell: string | number | null): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  return FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** A spreadsheet set to semicolons or tabs would start a new cell, and perhaps a formula, at an unquoted one. */
export const ALSO_QUOTED = /[;\t\r]/;
