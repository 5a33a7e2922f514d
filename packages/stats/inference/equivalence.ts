import { tQuantile, tUpper } from '../distributions/tails.js';
import type { Equivalence, TTest } from '../statistics.js';
import { memoised } from './memoised.js';
import { ALPHA } from './t-test.js';

const twoSided = memoised((df) => tQuantile(ALPHA / 2, df));
const oneSided = memoised((df) => tQuantile(ALPHA, df));

/** Schuirmann's (1987) two one-sided tests that a mean difference lies within ±bound. */
export function equivalenceOf(
  { meanDiff, ci95, df, p }: Pick<TTest, 'meanDiff' | 'ci95' | 'df' | 'p'>,
  bound: number,
): Equivalence {
  if (meanDiff === null || ci95 === null || df === null || p === null)
    return { meanDiff, ci90: null, t: null, df, p: null };
  const error = (ci95[1] - ci95[0]) / (2 * twoSided(df));
  const margin = oneSided(df) * error;
  const t = (bound - Math.abs(meanDiff)) / error;
  return { meanDiff, ci90: [meanDiff - margin, meanDiff + margin], t, df, p: tUpper(t, df) };
}
