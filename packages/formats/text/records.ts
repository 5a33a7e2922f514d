import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '#base';

export interface Row {
  /** Where the row begins in the file, counted from 1. */
  line: number;
  cells: string[];
}

/** The comma comes late: in a tie it is a decimal mark. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_RECORDS = 200;

/** The rows of delimited text that are not empty, with cells that look alike made equal. */
export function splitRecords(text: string): Row[] {
  const declared = /^"?sep=(.)"?[^\p{L}\d\n]*(?=\n)/iu.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? detectDelimiter(body);
  const rows: Row[] = [];
  const nextLine = collect(body, delimiter, rows);
  if (nextLine === undefined) return rows;
  throw new InputError(
    'A quotation mark in this row is not closed, or text follows it.',
    'Put the whole cell in quotation marks, and double those inside it.',
    { line: nextLine },
  );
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
        const cells = record.map((cell) => cell.trim().normalize().replaceAll('\u00a0', ' '));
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
