import { columnIndex, type Table } from '#formats';

/** A table with one rating a row, and the part that each of its columns plays. */
export interface Layout {
  origin: 'export' | 'webmushra' | 'other';
  source: Table;
  subject: string;
  value: string;
  within: string[];
  between: string[];
  averageOver: string[];
  /** What the file's format says, unless a flag says otherwise. */
  kind?: 'mushra' | 'abchr' | 'other';
  notes: string[];
}

/** Equal for names that differ only in letter case or spaces. By way of capitals, because those of "ß" are "SS". */
export const folded = (name: string): string => name.toUpperCase().toLowerCase().replace(/\s+/g, ' ');

/** For each value of the column `by`, the values of `column` that go with it. Empty cells are none. */
export function levelsBy(source: Table, by: string, column: string): Set<string>[] {
  const [keyAt, at] = [columnIndex(source, by), columnIndex(source, column)];
  const levels = new Map<string, Set<string>>();
  for (const { cells } of source.rows) {
    if (cells[at] !== '')
      levels.set(cells[keyAt], (levels.get(cells[keyAt]) ?? new Set<string>()).add(cells[at]));
  }
  const merged = new Map<string, Set<string>>();
  for (const [key, own] of levels)
    merged.set(folded(key), new Set([...(merged.get(folded(key)) ?? []), ...[...own].map(folded)]));
  return [...merged.values()];
}

/** How many of the sets hold every value that any of them holds. */
export function countComplete(sets: Set<string>[]): number {
  const { size } = new Set(sets.flatMap((each) => [...each]));
  return sets.filter((each) => each.size === size).length;
}

export function withColumn(source: Table, name: string, values: string[]): Table {
  const rows = source.rows.map(({ line, cells }, i) => ({ line, cells: [...cells, values[i]] }));
  return { ...source, header: [...source.header, name], rows };
}
