import { normalUpper } from '../distributions/tails.js';
import { sum } from '../inference/summary.js';
import { adjusted } from '../inference/t-test.js';
import type { AdjustedP, TestFamily } from '../statistics.js';
import { byteOrder, groupBy, type RatingRow } from '../table.js';
import { binomialUpper, exactInterval, reaching } from './binomial.js';
import { byLevels, type Levels } from './task.js';

export interface DPrime {
  /** 0 at or below chance. For a perfect score it is that of half an error, since it would be infinite. */
  value: number;
  /** From the interval of the share. A perfect score has no upper end. */
  ci95: [low: number, high: number | null];
}

export interface AbxScore {
  correct: number;
  trials: number;
  share: number;
  /** Clopper-Pearson, two-sided. */
  ci95: [low: number, high: number];
  /** Exact binomial, one-sided, against one half. */
  p: number;
  dPrime: Record<DecisionModel, DPrime>;
}

export interface AbxResults {
  /** Pooled over the analysed listeners. */
  conditions: TestFamily<AbxScore & AdjustedP & { levels: Levels; listeners: number }>;
  /** Of every listener, for each condition. */
  listeners: TestFamily<AbxScore & AdjustedP & { levels: Levels; participant: string }>;
}

/**
 * An unbiased listener is right with Φ(d'/√2) Φ(d'/k) + Φ(-d'/√2) Φ(-d'/k): X is compared with a criterion midway
 * between the two known stimuli (k = 2), or with the mean of what A and B just sounded like (k = √6).
 * Macmillan and Creelman, Detection Theory (2005), chapter 9.
 */
const DIVISORS = { independentObservations: 2, differencing: Math.sqrt(6) };
export type DecisionModel = keyof typeof DIVISORS;

const HIGHEST_D_PRIME = 20;

export function dPrimeAt(share: number, model: DecisionModel): number {
  function shareAt(dPrime: number): number {
    const [order, side] = [Math.SQRT2, DIVISORS[model]].map((divisor) => normalUpper(dPrime / divisor));
    return (1 - order) * (1 - side) + order * side;
  }
  return share <= 0.5 ? 0 : reaching(shareAt, share, HIGHEST_D_PRIME);
}

export function abxScore(correct: number, trials: number): AbxScore {
  const ci95 = exactInterval(correct, trials);
  const under = (model: DecisionModel): DPrime => ({
    value: dPrimeAt(Math.min(correct, trials - 0.5) / trials, model),
    ci95: [dPrimeAt(ci95[0], model), correct === trials ? null : dPrimeAt(ci95[1], model)],
  });
  return {
    correct,
    trials,
    share: correct / trials,
    ci95,
    p: binomialUpper(correct, trials, 0.5),
    dPrime: {
      independentObservations: under('independentObservations'),
      differencing: under('differencing'),
    },
  };
}

export function analyseAbx(rows: RatingRow[], analysed: Set<string>): AbxResults {
  const known = new Map<string, AbxScore>();
  function scoreOf(own: RatingRow[]): AbxScore {
    const correct = sum(own.map(({ rating }) => rating));
    const score = known.get(`${correct}/${own.length}`) ?? abxScore(correct, own.length);
    known.set(`${correct}/${own.length}`, score);
    return score;
  }
  const conditions = byLevels(rows.filter(({ participant }) => analysed.has(participant))).map((own) => ({
    levels: own[0].levels,
    listeners: new Set(own.map(({ participant }) => participant)).size,
    ...scoreOf(own),
  }));
  const listeners = [...groupBy(rows, ({ participant }) => participant)]
    .toSorted(([a], [b]) => byteOrder(a, b))
    .flatMap(([participant, all]) =>
      byLevels(all).map((own) => ({ participant, levels: own[0].levels, ...scoreOf(own) })),
    );
  return {
    conditions: adjusted('all conditions', conditions),
    listeners: adjusted('all listeners and conditions', listeners),
  };
}
