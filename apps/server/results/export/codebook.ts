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

const PARTS: Record<string, string | undefined> = {
  'follow-up.json':
    'The options of the follow-up analyses, and their results in the form of statistics.json.',
  'follow-up.R': 'analysis.R with those options.',
  tables: 'A table of the report. Its title and the note on its columns are in the .txt file of this name.',
  plots: 'A plot of the report, which has its caption.',
  text: 'Text of the report, for a paper.',
};

/** The report's parts depend on the study and its ratings, and are described by their folder. */
export function describeParts(files: Record<string, unknown>): Record<string, string> {
  const described = Object.keys(files).flatMap((path) => {
    const description = PARTS[path.split('/')[0]];
    return description ? [[path, description]] : [];
  });
  return Object.fromEntries(described);
}
