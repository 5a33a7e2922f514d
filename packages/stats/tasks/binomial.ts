import { incompleteBeta } from '../distributions/incomplete.js';
import type { Interval } from '../statistics.js';

/** P(at least `successes` of `trials`), each with the chance `share`. */
export const binomialUpper = (successes: number, trials: number, share: number): number =>
  successes === 0 ? 1 : incompleteBeta(share, 1 - share, successes, trials - successes + 1);

/** The x from 0 to `highest` at which a rising function reaches `target`, by bisection. */
export function reaching(rising: (x: number) => number, target: number, highest: number): number {
  let [low, high] = [0, highest];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Clopper and Pearson's (1934) two-sided 95 % interval. */
export function exactInterval(successes: number, trials: number): Interval {
  const lower = (count: number): number =>
    count === 0 ? 0 : reaching((share) => binomialUpper(count, trials, share), 0.025, 1);
  return [lower(successes), 1 - lower(trials - successes)];
}
