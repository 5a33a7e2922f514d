import { InputError } from '#base';
import { type Row, tidyCell } from './records.js';
import { boundedWorkbook } from './workbook-bounds.js';

export interface Sheet {
  name: string;
  rows: Row[];
}

/** The sheets of an xlsx file that hold anything. A row's `line` is its number in the sheet. */
export async function readSheets(bytes: Buffer): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  const read = async () => readWorkbook(boundedWorkbook(bytes));
  const sheets = await read().catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'This archive is no xlsx workbook, or a damaged one.',
      'Save the table as xlsx or "CSV UTF-8".',
    );
  });
  return sheets
    .map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }))
    .filter(({ rows }) => rows.length > 0);
}

/** A date stays recognisable: a spreadsheet may have made it of a grade such as 4.5. */
function textOf(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? 'date' : cell.toISOString().replace('T00:00:00.000Z', '');
  if (typeof cell === 'number' || typeof cell === 'boolean') return String(cell);
  return typeof cell === 'string' ? tidyCell(cell) : '';
}
