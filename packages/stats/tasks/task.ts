import type { Interval } from '../statistics.js';
import { groupBy, type RatingRow } from '../table.js';
import type { StaircaseRule } from './staircase.js';

/** The factor whose levels are the scales, where there are several. */
export const SCALE_FACTOR = 'scale';

export interface RatingScale {
  name: string;
  range: Interval;
  categories?: { label: string; score: number }[];
  /** True when grades lie to both sides of a 0 that means "like the reference". */
  zeroIsNoDifference?: boolean;
}

export interface AdaptiveTask {
  kind: 'adaptive';
  factor: string;
  /** From the easiest to the hardest. */
  levels: string[];
  rule: StaircaseRule;
  mean: 'arithmetic' | 'geometric';
}

/** What the listeners did, where that needs an analysis of its own. */
export type Task =
  | { kind: 'abx' }
  | { kind: 'paired'; sharedFactors: string[] }
  | { kind: 'scales'; scales: RatingScale[] }
  | AdaptiveTask;

/** Participant, `trial` and `repetition` together name one pair, or one track, whose rows are in the order of listening. */
export interface TaskRow extends RatingRow {
  trial: number;
  repetition: number;
}

export type Levels = RatingRow['levels'];

/** Those with the same levels, in the order in which they first come. */
export const byLevels = <T extends { levels: Levels }>(items: T[]): T[][] => [
  ...groupBy(items, ({ levels }) => JSON.stringify(levels)).values(),
];

export const byTrial = (rows: TaskRow[]): TaskRow[][] => [
  ...groupBy(rows, ({ participant, trial, repetition }) => `${trial} ${repetition} ${participant}`).values(),
];

export const without = (levels: Levels, factors: string[]): Levels =>
  Object.fromEntries(Object.entries(levels).filter(([factor]) => !factors.includes(factor)));
