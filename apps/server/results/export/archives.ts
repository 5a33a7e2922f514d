import { strToU8, unzipSync, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { type Cell, headerOf, type Sheet } from './sheet.js';

export type Files = Record<string, string | Uint8Array>;

/** A zip entry must carry a time; this one says nothing of when the export was made. */
const NO_TIME = new Date(2000, 0, 1);

const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, characters: 32_767 };

export function zipOf(files: Files): Uint8Array {
  const entries = Object.entries(files).map(
    ([name, contents]) => [name, typeof contents === 'string' ? strToU8(contents) : contents] as const,
  );
  return zipSync(Object.fromEntries(entries), { mtime: NO_TIME });
}

export const fitsWorkbook = ({ rows, columns }: Sheet): boolean =>
  rows.length < EXCEL_LIMITS.rows && columns.length <= EXCEL_LIMITS.columns;

/** Excel reads `_x0041_` as "A" (ECMA-376, ST_Xstring). Text is typed as such, so a leading "=" is no formula. */
const excelCell = (cell: Cell): Cell =>
  typeof cell === 'string'
    ? cell.slice(0, EXCEL_LIMITS.characters).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_')
    : cell;

export async function workbookOf(sheets: Sheet[]): Promise<Uint8Array> {
  const workbook = writeExcelFile(
    sheets.map((sheet) => ({
      sheet: sheet.name,
      data: [headerOf(sheet), ...sheet.rows].map((row) => row.map(excelCell)),
      columns: sheet.columns.map(({ name }) => ({ width: Math.max(14, name.length + 2) })),
      stickyRowsCount: 1,
    })),
  );
  // The library stamps its entries with the present time.
  return zipOf(unzipSync(await workbook.toBuffer()));
}
