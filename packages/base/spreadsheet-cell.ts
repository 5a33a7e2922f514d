/** Text with apostrophes of its own before a formula is guarded too, or reading it back would lose one. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;
/** Not with a plus, which a spreadsheet would drop from a level or a telephone number. */
const NEGATIVE_NUMBER = /^-(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A cell of a CSV file, before quoting. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function spreadsheetCell(cell: string | number | null): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  return FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** The text that `spreadsheetCell` was given. */
export const unguardedCell = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** A spreadsheet set to semicolons or tabs would start a new cell, and perhaps a formula, at an unquoted one. */
export const ALSO_QUOTED = /[;\t\r]/;
