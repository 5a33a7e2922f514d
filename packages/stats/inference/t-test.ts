import { tTwoSided } from '../distributions/tails.js';
import type { AdjustedP, TestFamily, TTest } from '../statistics.js';
import { moments, present, type Scores } from './summary.js';

export const ALPHA = 0.05;

/** Against 0. A paired test is this test on the differences. */
export function tTest(scores: Scores): TTest {
  const { n, mean, sd, ci95 } = moments(present(scores));
  const untested = { n, meanDiff: mean, ci95, t: null, df: n > 1 ? n - 1 : null, p: null, cohenDz: null };
  if (mean === null || !sd) return untested;
  const t = (mean / sd) * Math.sqrt(n);
  return { ...untested, t, p: tTwoSided(t, n - 1), cohenDz: mean / sd };
}

/** Adds Bonferroni's, Holm's (1979) and Hochberg's (1988) p. Tests without a p do not count, as in R. */
export function adjusted<T extends { p: number | null }>(
  family: string,
  raw: T[],
): TestFamily<T & AdjustedP> {
  const tests = raw.map((test): T & AdjustedP => ({
    ...test,
    pBonferroni: null,
    pHolm: null,
    pHochberg: null,
  }));
  const rising = tests
    .flatMap((test) => (test.p === null ? [] : { test, p: test.p }))
    .sort((a, b) => a.p - b.p);
  const size = rising.length;
  let holm = 0;
  rising.forEach(({ test, p }, rank) => {
    test.pBonferroni = Math.min(1, size * p);
    test.pHolm = holm = Math.min(1, Math.max(holm, (size - rank) * p));
  });
  let hochberg = 1;
  rising.toReversed().forEach(({ test, p }, rank) => {
    test.pHochberg = hochberg = Math.min(hochberg, (rank + 1) * p);
  });
  return { family, size, tests };
}
