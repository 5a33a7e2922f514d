import { tQuantile, tTwoSided } from '../distributions/tails.js';
import type { AdjustedP, TestFamily, TTest, WelchTest } from '../statistics.js';
import { moments, present, type Scores } from './summary.js';

export const ALPHA = 0.05;

/** Against 0. A paired test is this test on the differences. */
export function tTest(scores: Scores): TTest {
  const { n, mean, sd, ci95 } = moments(present(scores));
  const untested = {
    n,
    meanDiff: mean,
    sdDiff: sd,
    ci95,
    t: null,
    df: n > 1 ? n - 1 : null,
    p: null,
    cohenDz: null,
  };
  if (mean === null || !sd) return untested;
  const t = (mean / sd) * Math.sqrt(n);
  return { ...untested, t, p: tTwoSided(t, n - 1), cohenDz: mean / sd };
}

/** Welch's (1947) test of a minus b, which does not take the variances for equal. Cohen's d pools them. */
export function welchTest(first: Scores, second: Scores): WelchTest {
  const [a, b] = [moments(present(first)), moments(present(second))];
  const meanDiff = a.mean === null || b.mean === null ? null : a.mean - b.mean;
  const untested = { nA: a.n, nB: b.n, meanDiff, ci95: null, t: null, df: null, p: null, cohenD: null };
  if (meanDiff === null || a.sd === null || b.sd === null || a.sd + b.sd === 0) return untested;
  const [ofA, ofB] = [a.sd ** 2 / a.n, b.sd ** 2 / b.n];
  const error = Math.sqrt(ofA + ofB);
  const df = (ofA + ofB) ** 2 / (ofA ** 2 / (a.n - 1) + ofB ** 2 / (b.n - 1));
  const margin = tQuantile(ALPHA / 2, df) * error;
  const pooledSd = Math.sqrt(((a.n - 1) * a.sd ** 2 + (b.n - 1) * b.sd ** 2) / (a.n + b.n - 2));
  const t = meanDiff / error;
  return {
    ...untested,
    ci95: [meanDiff - margin, meanDiff + margin],
    t,
    df,
    p: tTwoSided(t, df),
    cohenD: meanDiff / pooledSd,
  };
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
