import { encodeCsv } from '#formats';

export type Cell = string | number | boolean | null;

export interface Column<Row> {
  name: string;
  /** For the codebook. */
  description: string;
  cell(row: Row): Cell;
}

/** One table of an export. It becomes `<name>.csv`, a sheet of the workbook and a list in the JSON. */
export interface Sheet {
  name: string;
  description: string;
  columns: { name: string; description: string }[];
  rows: Cell[][];
  /** Columns that it would have had, and why it has not. */
  leftOut?: { name: string; description: string }[];
}

/** A study may name a factor like one of our columns. The later of the two then gets a number. */
export function sheetOf<Row>(name: string, description: string, columns: Column<Row>[], rows: Row[]): Sheet {
  const taken = new Set<string>();
  const named = columns.map((column) => {
    let free = column.name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${column.name}_${number}`;
    taken.add(free.toLowerCase());
    return { name: free, description: column.description };
  });
  return { name, description, columns: named, rows: rows.map((row) => columns.map(({ cell }) => cell(row))) };
}

export const headerOf = ({ columns }: Sheet): string[] => columns.map(({ name }) => name);

export function csvOf(sheet: Sheet): string {
  const rows = sheet.rows.map((row) => row.map((cell) => (typeof cell === 'boolean' ? String(cell) : cell)));
  return encodeCsv(headerOf(sheet), rows);
}

export function recordsOf({ columns, rows }: Sheet): Record<string, Cell>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i]])));
}
