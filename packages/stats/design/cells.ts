import { InputError } from '#base';
import type { Scores } from '../inference/summary.js';
import type { CellName } from '../statistics.js';
import { byteOrder, CONDITION, distinct, groupBy, levelOf, type RatingRow, REFERENCE } from '../table.js';

/** All ratings of one condition, hidden reference or anchor. */
export interface Cell extends CellName {
  rows: RatingRow[];
}

export interface ScoredCell extends CellName {
  /** Each listener's mean over their repetitions. */
  scores: Scores;
}

const MOST_SCORES = 30_000_000;

export const isCondition = (cell: { role: string }): boolean => cell.role === CONDITION;

/** A key that is equal for equal levels of `factors`, whatever characters they hold. */
export const keyOf = (cell: CellName, factors: string[]): string =>
  JSON.stringify(factors.map((factor) => levelOf(cell, factor)));

export const levelsOf = (cells: CellName[], factor: string): string[] =>
  distinct(cells.map((cell) => levelOf(cell, factor))).filter((level) => level !== '');

export const roleRank = (role: string): number => (role === CONDITION ? 0 : role === REFERENCE ? 1 : 2);

/** Conditions, hidden references, then anchors; within each by level in byte order, the last factor fastest. */
export function groupIntoCells(rows: RatingRow[], within: string[]): Cell[] {
  let parts = [...groupBy(rows, (row) => row.role)]
    .sort(([a], [b]) => roleRank(a) - roleRank(b) || byteOrder(a, b))
    .map(([, part]) => part);
  for (const factor of within) {
    parts = parts.flatMap((part) =>
      [...groupBy(part, (row) => levelOf(row, factor))]
        .sort(([a], [b]) => byteOrder(a, b))
        .map(([, each]) => each),
    );
  }
  return parts.map((part) => {
    const levels = within
      .map((factor) => [factor, levelOf(part[0], factor)])
      .filter(([, level]) => level !== '');
    return { role: part[0].role, levels: Object.fromEntries(levels), rows: part };
  });
}

/** Scores in the order of `listeners`. A cell that none of them rated is no part of their design. */
export function score(cells: Cell[], listeners: string[]): ScoredCell[] {
  if (cells.length * listeners.length > MOST_SCORES) {
    throw new InputError(
      `${listeners.length} listeners by ${cells.length} combinations of levels are too many to analyse.`,
      'Check that no factor is a column of running numbers or times.',
    );
  }
  const indexOf = new Map(listeners.map((listener, i) => [listener, i]));
  return cells.flatMap(({ role, levels, rows }) => {
    const totals = new Float64Array(listeners.length);
    const counts = new Float64Array(listeners.length);
    for (const row of rows) {
      const i = indexOf.get(row.participant);
      if (i === undefined) continue;
      totals[i] += row.rating;
      counts[i]++;
    }
    return counts.some(Boolean) ? { role, levels, scores: totals.map((total, i) => total / counts[i]) } : [];
  });
}

/** Each listener's mean over those of the cells that they rated. */
export function meanScores(cells: ScoredCell[]): Scores {
  const totals = new Float64Array(cells[0].scores.length);
  const counts = new Float64Array(totals.length);
  for (const { scores } of cells) {
    for (let i = 0; i < scores.length; i++) {
      if (Number.isNaN(scores[i])) continue;
      totals[i] += scores[i];
      counts[i]++;
    }
  }
  return totals.map((total, i) => total / counts[i]);
}

/** Averages over every factor but `factors`. Roles stay apart. */
export function marginals(cells: ScoredCell[], factors: string[]): ScoredCell[] {
  return [...groupBy(cells, (cell) => keyOf(cell, factors) + cell.role).values()].map((group) => ({
    role: group[0].role,
    levels: Object.fromEntries(
      Object.entries(group[0].levels).filter(([factor]) => factors.includes(factor)),
    ),
    scores: meanScores(group),
  }));
}
