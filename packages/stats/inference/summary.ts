import { tQuantile } from '../distributions/tails.js';
import type { Interval, Summary } from '../statistics.js';
import { memoised } from './memoised.js';

/** One value a listener; NaN where the listener has none. */
export type Scores = Float64Array;

/** A spread below this share of the values' size is rounding error, not variance. */
export const ROUNDING = 1e-12;

export function present(scores: Scores): Scores {
  return scores.includes(NaN) ? scores.filter((x) => !Number.isNaN(x)) : scores;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Four sums, so that no addition waits for the one before it. */
export function dot(a: Float64Array, b: Float64Array): number {
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    s3 = 0;
  let i = 0;
  for (; i + 3 < a.length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** a - b for the listeners who have both. Means that differ only by rounding count as equal. */
export function differences(a: Scores, b: Scores): Scores {
  const result = new Float64Array(a.length);
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    if (Number.isNaN(difference)) continue;
    result[count++] = Math.abs(difference) <= ROUNDING * Math.abs(a[i]) ? 0 : difference;
  }
  return result.subarray(0, count);
}

const critical95 = memoised((df) => tQuantile(0.025, df));

export function moments(values: Scores): Pick<Summary, 'n' | 'mean' | 'sd' | 'ci95'> {
  const n = values.length;
  if (n < 2) return { n, mean: values[0] ?? null, sd: null, ci95: null };
  const mean = sum(values) / n;
  let squares = 0;
  for (let i = 0; i < n; i++) squares += (values[i] - mean) ** 2;
  const spread = Math.sqrt(squares / (n - 1));
  const sd = spread <= ROUNDING * Math.abs(mean) ? 0 : spread;
  const margin = (critical95(n - 1) * sd) / Math.sqrt(n);
  return { n, mean, sd, ci95: [mean - margin, mean + margin] satisfies Interval };
}

/** Hyndman and Fan's type 7. */
export function quantile(sorted: Scores, share: number): number | null {
  if (sorted.length === 0) return null;
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export function summarise(scores: Scores): Summary {
  const sorted = present(scores).toSorted();
  const half = Math.ceil(sorted.length / 2);
  return {
    ...moments(sorted),
    median: quantile(sorted, 0.5),
    q1: quantile(sorted, 0.25),
    q3: quantile(sorted, 0.75),
    q1Itu: quantile(sorted.subarray(0, half), 0.5),
    q3Itu: quantile(sorted.subarray(sorted.length - half), 0.5),
  };
}
