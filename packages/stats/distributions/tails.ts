import jStat from 'jstat';
import { incompleteBeta, upperGamma } from './incomplete.js';

// Every "upper" is P(X > x), computed directly: 1 - cdf ends near 1e-16.

export function fUpper(x: number, df1: number, df2: number): number {
  const sum = df2 + df1 * x;
  return incompleteBeta(df2 / sum, (df1 * x) / sum, df2 / 2, df1 / 2);
}

export const tTwoSided = (x: number, df: number): number => fUpper(x * x, 1, df);

export const tUpper = (x: number, df: number): number => upperOfSymmetric(x, tTwoSided(x, df));

export const chiSquareUpper = (x: number, df: number): number => upperGamma(df / 2, x / 2);

export const normalUpper = (x: number): number => upperOfSymmetric(x, chiSquareUpper(x * x, 1));

export const normalQuantile = (p: number): number => jStat.normal.inv(p, 0, 1);

const upperOfSymmetric = (x: number, twoSided: number): number => (x < 0 ? 1 - twoSided / 2 : twoSided / 2);

/** The x with P(T > x) = upper. */
export function tQuantile(upper: number, df: number): number {
  if (upper === 0.5) return 0;
  return upper > 0.5 ? -tQuantile(1 - upper, df) : bisect((x) => tUpper(x, df), upper);
}

export const fQuantile = (upper: number, df1: number, df2: number): number =>
  bisect((x) => fUpper(x, df1, df2), upper);

/** The x above 0 at which a tail has fallen to `upper`. */
function bisect(tail: (x: number) => number, upper: number): number {
  let low = 0;
  let high = 1;
  while (tail(high) > upper) [low, high] = [high, 2 * high];
  for (let step = 0; step < 56; step++) {
    const middle = (low + high) / 2;
    if (tail(middle) > upper) low = middle;
    else high = middle;
  }
  return high;
}
