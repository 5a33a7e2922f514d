import { distinct, levelOf, type RatingRow, type RatingTable } from '../table.js';
import { counted, listed } from '../wording.js';
import { isCondition } from './cells.js';

/** The rows that have a number and, if they are conditions, a level of every factor. */
export function usableRows(table: RatingTable): { rows: RatingRow[]; notes: string[] } {
  const factors = [...table.within, ...(table.between ?? [])];
  const isUsable = (row: RatingRow): boolean =>
    Number.isFinite(row.rating) &&
    (!isCondition(row) || factors.every((factor) => levelOf(row, factor) !== ''));
  if (table.rows.every(isUsable)) return { rows: table.rows, notes: [] };
  const rows = table.rows.filter(isUsable);
  const whose = distinct(table.rows.filter((row) => !isUsable(row)).map((row) => row.participant));
  const count = counted(table.rows.length - rows.length, 'row');
  return { rows, notes: [`Left out for lack of a rating or a level: ${count} of ${listed(whose, 20)}.`] };
}
