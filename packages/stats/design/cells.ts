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

/** Rows by role, then by the level of each factor in turn. */
interface Branch {
  rows: RatingRow[];
  next: Map<string, Branch>;
}

const newBranch = (): Branch => ({ rows: [], next: new Map() });

function branchOf({ next }: Branch, name: string): Branch {
  let branch = next.get(name);
  if (!branch) next.set(name, (branch = newBranch()));
  return branch;
}

function leavesOf({ rows, next }: Branch, rank: (name: string) => number = () => 0): RatingRow[][] {
  if (rows.length > 0) return [rows];
  return [...next]
    .sort(([a], [b]) => rank(a) - rank(b) || byteOrder(a, b))
    .flatMap(([, each]) => leavesOf(each));
}

/** Conditions, hidden references, then anchors; within each by level in byte order, the last factor fastest. */
export function groupIntoCells(rows: RatingRow[], within: string[]): Cell[] {
  const root = newBranch();
  for (const row of rows) {
    let branch = branchOf(root, row.role);
    for (const factor of within) branch = branchOf(branch, levelOf(row, factor));
    branch.rows.push(row);
  }
  return leavesOf(root, roleRank).map((part) => {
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
  const counts = new Float64Array(listeners.length);
  return cells.flatMap(({ role, levels, rows }) => {
    const scores = new Float64Array(listeners.length);
    counts.fill(0);
    for (const row of rows) {
      const i = indexOf.get(row.participant);
      if (i === undefined) continue;
      scores[i] += row.rating;
      counts[i]++;
    }
    for (let i = 0; i < scores.length; i++) scores[i] /= counts[i];
    return counts.some(Boolean) ? { role, levels, scores } : [];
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
