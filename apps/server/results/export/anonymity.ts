import { listed } from '#stats';
import type { Cell } from './sheet.js';

export const FEWEST_ALIKE = 5;

const YOUNGEST_BAND_BELOW = 30;
const OLDEST_BAND_FROM = 60;

/** In words, since a spreadsheet would read "10-19" as a date. The outer bands are wide, as panels are thin there. */
export function ageBand(years: number): string {
  if (years < YOUNGEST_BAND_BELOW) return `under ${YOUNGEST_BAND_BELOW}`;
  if (years >= OLDEST_BAND_FROM) return `${OLDEST_BAND_FROM} and over`;
  const from = 10 * Math.floor(years / 10);
  return `${from} to ${from + 9}`;
}

/** Whether fewer than five people share some combination of these columns' values. A blank is a value too. */
export function singlesOut(columns: Cell[][]): boolean {
  const counts = new Map<string, number>();
  for (const person of columns[0].keys()) {
    const key = JSON.stringify(columns.map((values) => values[person]));
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts.values()].some((count) => count < FEWEST_ALIKE);
}

/**
 * The candidates that may stand beside the `given` columns, the earlier ones first (k-anonymity, Sweeney 2002). If
 * all of them together single nobody out, no part of them does.
 */
export function safeColumns<T extends { values: Cell[] }>(given: Cell[][], candidates: T[]): T[] {
  const kept: T[] = [];
  for (const candidate of candidates) {
    if (!singlesOut([...given, ...[...kept, candidate].map(({ values }) => values)])) kept.push(candidate);
  }
  return kept;
}

/** The analysis needs each person's group, so a small one cannot be withheld as a rare answer is. */
export function smallGroupNotes(groups: string[]): string[] {
  const small = [...new Set(groups)]
    .filter((group) => groups.filter((each) => each === group).length < FEWEST_ALIKE)
    .map((group) => `"${group}"`)
    .toSorted();
  if (small.length === 0) return [];
  return [
    `Fewer than ${FEWEST_ALIKE} participants are in ${small.length > 1 ? 'each of the groups' : 'the group'} ${listed(small, 10)}. ` +
      'Whoever knows a person’s group may find their ratings; consider that before you share an export.',
  ];
}
