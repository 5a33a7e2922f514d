import { moments, sum } from '../inference/summary.js';
import type { Interval } from '../statistics.js';
import { groupBy } from '../table.js';
import { followStaircase, levelValues, targetShare } from './staircase.js';
import { type AdaptiveTask, byLevels, byTrial, type Levels, type TaskRow, without } from './task.js';

export interface TrackResult {
  participant: string;
  /** Of the other factors. */
  levels: Levels;
  repetition: number;
  /** The level of each trial, in the threshold's unit. */
  path: number[];
  /** Indices of `path`. */
  reversals: number[];
  /** It has reached all its reversals. */
  complete: boolean;
  /** An end of the range stopped it among the reversals that count, so the threshold may lie beyond that end. */
  atLimit: boolean;
  /** Null with too few reversals. */
  threshold: number | null;
  /** What is averaged and tested: the threshold, or under a geometric mean its logarithm to base 10. */
  score: number | null;
}

export interface AdaptiveResults {
  factor: string;
  /** `value`: the numbers that name the levels. `position`: their places, from 1 for the easiest. */
  unit: 'value' | 'position';
  mean: AdaptiveTask['mean'];
  targetShare: number;
  /** Of every listener. */
  tracks: TrackResult[];
  /** Over the analysed listeners, each with the mean of their tracks. */
  conditions: { levels: Levels; listeners: number; threshold: number; ci95: Interval | null }[];
}

/** A track that was cut short still has a threshold with this many reversals that count. */
const LEAST_REVERSALS = 4;

const fromScore = ({ mean }: AdaptiveTask, score: number): number =>
  mean === 'geometric' ? 10 ** score : score;

export function tracksOf(rows: TaskRow[], task: AdaptiveTask): TrackResult[] {
  const { factor, levels, rule, mean } = task;
  const values = levelValues(levels) ?? levels.map((_, i) => i + 1);
  return byTrial(rows).map((own) => {
    const { reversals, blocked } = followStaircase(
      rule,
      levels.length,
      own.map(({ rating }) => rating),
    );
    const path = own.map((row) => values[levels.indexOf(row.levels[factor])]);
    const complete = reversals.length >= rule.reversals;
    const late = reversals.slice(rule.discard);
    // As many peaks as valleys.
    const counted = late.slice(late.length % 2);
    const scores = counted.map((trial) => (mean === 'geometric' ? Math.log10(path[trial]) : path[trial]));
    const score = complete || counted.length >= LEAST_REVERSALS ? sum(scores) / scores.length : null;
    return {
      participant: own[0].participant,
      levels: without(own[0].levels, [factor]),
      repetition: own[0].repetition,
      path,
      reversals,
      complete,
      atLimit: blocked.some((trial) => score === null || trial >= counted[0]),
      threshold: score === null ? null : fromScore(task, score),
      score,
    };
  });
}

export function analyseAdaptive(rows: TaskRow[], task: AdaptiveTask, analysed: Set<string>): AdaptiveResults {
  const tracks = tracksOf(rows, task);
  const usable = tracks.filter(({ participant, score }) => analysed.has(participant) && score !== null);
  const conditions = byLevels(usable).map((own) => {
    const scores = [...groupBy(own, ({ participant }) => participant).values()].map(
      (repeated) => sum(repeated.map(({ score }) => Number(score))) / repeated.length,
    );
    const { n, mean, ci95 } = moments(Float64Array.from(scores));
    return {
      levels: own[0].levels,
      listeners: n,
      threshold: fromScore(task, Number(mean)),
      ci95: ci95 && ([fromScore(task, ci95[0]), fromScore(task, ci95[1])] satisfies Interval),
    };
  });
  return {
    factor: task.factor,
    unit: levelValues(task.levels) ? 'value' : 'position',
    mean: task.mean,
    targetShare: targetShare(task.rule.down),
    tracks,
    conditions,
  };
}
