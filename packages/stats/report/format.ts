import { ALPHA } from '../inference/t-test.js';
import type { AnovaEffect, Interval } from '../statistics.js';
import { type Content, markup } from './html.js';

const UNDEFINED = '–';

export function fixed(value: number | null, decimals = 2): string {
  if (value === null) return UNDEFINED;
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

export const interval = (range: Interval | null, decimals: number): string =>
  range ? `[${fixed(range[0], decimals)}, ${fixed(range[1], decimals)}]` : UNDEFINED;

export const isSignificant = (p: number | null): boolean => p !== null && p < ALPHA;

/** Rounding never carries a p across alpha. */
export function pText(p: number | null): string {
  if (p !== null && p < 0.001) return '<\u00a00.001';
  return isSignificant(p) && fixed(p, 3) === fixed(ALPHA, 3) ? `<\u00a0${fixed(ALPHA, 3)}` : fixed(p, 3);
}

export const pClause = (p: number | null): string => `p\u00a0${pText(p).replace(/^(?!<)/, '=\u00a0')}`;

export const pCell = (p: number | null): Content =>
  isSignificant(p) ? markup`<b>${pText(p)}</b>` : pText(p);

export const effectName = (effect: AnovaEffect): string => effect.factors.join(' × ');

/** Between effects need no correction. */
export const correctedP = (effect: AnovaEffect): number | null => effect.pGG ?? effect.p;
