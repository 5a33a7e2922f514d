import type { Complex } from '../spectra/complex.js';
import type { CrossStatistics } from './cross-product.js';

/** A source as a vector: its length is its power, and its angle the phase by which the right ear leads. */
export type Estimates = [stronger: Complex, weaker: Complex];

const NONE: Complex = { re: 0, im: 0 };
const LEAST_COHERENCE = 0.98;

export const magnitudeOf = ({ re, im }: Complex): number => Math.sqrt(re * re + im * im);
export const phaseOf = ({ re, im }: Complex): number => Math.atan2(im, re);

function quotient(a: Complex, b: Complex): Complex {
  const power = b.re * b.re + b.im * b.im;
  return power > 0
    ? { re: (a.re * b.re + a.im * b.im) / power, im: (a.im * b.re - a.re * b.im) / power }
    : NONE;
}

const squared = ({ re, im }: Complex): Complex => ({ re: re * re - im * im, im: 2 * re * im });

function rootOf(value: Complex): Complex {
  const larger = Math.sqrt((magnitudeOf(value) + Math.abs(value.re)) / 2);
  if (larger === 0) return NONE;
  const smaller = value.im / (2 * larger);
  return value.re >= 0 ? { re: larger, im: smaller } : { re: smaller, im: larger };
}

/** Two steady sources have mean = A + B and variance = 2AB, so they are the roots of X² - mean X + variance / 2. */
export function twoSources({ mean, variance }: CrossStatistics): Estimates {
  const square = squared(mean);
  const root = rootOf({ re: square.re - 2 * variance.re, im: square.im - 2 * variance.im });
  const sign = root.re * mean.re + root.im * mean.im < 0 ? -1 : 1;
  const twice = { re: mean.re + sign * root.re, im: mean.im + sign * root.im };
  // From the product, since the difference would cancel.
  return [{ re: twice.re / 2, im: twice.im / 2 }, quotient(variance, twice)];
}

export const coherenceOf = ({ mean, leftPower, rightPower }: CrossStatistics): number =>
  magnitudeOf(mean) / Math.sqrt(leftPower * rightPower) || 0;

/** One deeply modulated source has the statistics of two equal ones to either side of it. Only coherence tells them apart. */
export function isLoneSource(statistics: CrossStatistics): boolean {
  const { re, im } = quotient(statistics.variance, squared(statistics.mean));
  return re > 0.5 && Math.abs(im) < 0.1 * re && coherenceOf(statistics) > LEAST_COHERENCE;
}

export const estimateSources = (statistics: CrossStatistics): Estimates =>
  isLoneSource(statistics) ? [statistics.mean, NONE] : twoSources(statistics);
