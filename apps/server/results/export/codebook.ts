import type { Sheet } from './sheet.js';

const COLUMNS = {
  file: 'The name of a file of this export.',
  column: 'One of its columns, or empty for the file as a whole.',
  description: 'What it holds.',
};
const CSV_FORM =
  'CSV files are UTF-8 with commas and decimal points. In them, text that a spreadsheet would run as a formula ' +
  'has an apostrophe put before it.';

/** `others` describes the files that are no tables, by name. */
export function codebookOf(sheets: Sheet[], others: Record<string, string>): Sheet {
  const own: Sheet = {
    name: 'codebook',
    description: `Every file and column. ${CSV_FORM}`,
    columns: Object.entries(COLUMNS).map(([name, description]) => ({ name, description })),
    rows: [],
  };
  const tables = [...sheets, own].flatMap(({ name, description, columns, leftOut = [] }) => [
    [`${name}.csv`, null, description],
    ...[...columns, ...leftOut].map((column) => [`${name}.csv`, column.name, column.description]),
  ]);
  return { ...own, rows: [...tables, ...Object.entries(others).map(([file, text]) => [file, null, text])] };
}
