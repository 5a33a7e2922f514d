import { stringify } from 'csv-stringify/sync';
import { ALSO_QUOTED, spreadsheetCell } from '#base';

type Cell = string | number | null;

/** RFC 4180 with "\n" line ends. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function encodeCsv(header: string[], rows: Cell[][]): string {
  return stringify(
    [header, ...rows].map((row) => row.map(spreadsheetCell)),
    { quoted_match: ALSO_QUOTED },
  );
}
