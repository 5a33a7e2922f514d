import { ALPHA } from '../inference/t-test.js';
import type { AnovaEffect, Interval } from '../statistics.js';

export const UNDEFINED = '–';

/** Halves go away from zero, as on paper, also where the nearest double lies just below one (1.005). */
export function fixed(value: number | null, decimals = 2): string {
  if (value === null) return UNDEFINED;
  const digits = (Math.abs(value) * (1 + 4 * Number.EPSILON)).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

/** APA style drops the leading zero of what cannot exceed 1. */
export const bounded = (value: number | null, decimals = 2): string =>
  fixed(value, decimals).replace(/^(−?)0\./, '$1.');

export const degrees = (df: number | null): string => fixed(df, Number.isInteger(df) ? 0 : 2);

export const interval = (range: Interval | null, decimals: number): string =>
  range ? `[${fixed(range[0], decimals)}, ${fixed(range[1], decimals)}]` : UNDEFINED;

export const isSignificant = (p: number | null): boolean => p !== null && p < ALPHA;

/** Rounding never carries a p across alpha, nor to 0 or 1. */
export function pText(p: number | null): string {
  if (p === null) return UNDEFINED;
  if (p < 0.001) return '<\u00a0.001';
  if (p > 0.999) return '>\u00a0.999';
  const text = bounded(p, 3);
  return isSignificant(p) && text === bounded(ALPHA, 3) ? `<\u00a0${text}` : text;
}

export const effectName = (effect: AnovaEffect): string => effect.factors.join(' × ');

/** Between effects need no correction. */
export const correctedP = (effect: AnovaEffect): number | null => effect.pGG ?? effect.p;

export const correctedDf = ({ df1, df2, epsilonGG }: AnovaEffect): Interval => [
  df1 * (epsilonGG ?? 1),
  df2 * (epsilonGG ?? 1),
];
