import { tQuantile, tUpper } from '../../distributions/tails.js';
import { memoised } from '../../inference/memoised.js';
import { ALPHA } from '../../inference/t-test.js';
import type { Interval, TTest } from '../../statistics.js';

export interface Equivalence {
  meanDiff: number | null;
  ci90: Interval | null;
  /** Of the weaker of the two tests. */
  t: number | null;
  df: number | null;
  p: number | null;
}

const twoSided = memoised((df) => tQuantile(ALPHA / 2, df));
const oneSided = memoised((df) => tQuantile(ALPHA, df));

/** Schuirmann's (1987) two one-sided tests that a mean difference lies within ±bound. */
export function equivalenceOf({ meanDiff, ci95, df, p }: TTest, bound: number): Equivalence {
  if (meanDiff === null || ci95 === null || df === null || p === null)
    return { meanDiff, ci90: null, t: null, df, p: null };
  const error = (ci95[1] - ci95[0]) / (2 * twoSided(df));
  const margin = oneSided(df) * error;
  const t = (bound - Math.abs(meanDiff)) / error;
  return { meanDiff, ci90: [meanDiff - margin, meanDiff + margin], t, df, p: tUpper(t, df) };
}
