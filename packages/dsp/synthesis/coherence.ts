import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { sinc } from '../filters/windowed-sinc.js';
import { fitSeries, seriesAt } from '../fitting/legendre.js';
import { HEAD_RADIUS_M, SPEED_OF_SOUND_M_PER_S } from '../simulation/sphere-head.js';
import { fftSizeFor, RealFft } from '../spectra/fft.js';
import { fadedIn, fadeFrom } from './joint.js';

const DEGREE = 18;
const CELLS = 96;
/** The axis is linear below this and logarithmic above, since coherence changes mostly below 1 kHz. */
const KNEE_HZ = 700;

const axisShare = (hz: number, rateHz: number): number =>
  Math.log1p(hz / KNEE_HZ) / Math.log1p(rateHz / 2 / KNEE_HZ);

/**
 * The interaural coherence of frames `from` up to `to`, as a Legendre series over frequency.
 * It is the real part of the normalised cross-spectrum (Menzer and Faller), which keeps the sign.
 */
export function fitCoherence(pair: EarPair, rateHz: number, from: number, to: number): number[] {
  const fft = RealFft.of(fftSizeFor(Math.max(to - from, rateHz / 4)));
  const fade = fadeFrom(0, rateHz);
  const [left, right] = eachEar((side) => fft.forward(fadedIn(pair[side].subarray(from, to), fade)));
  const cells = Array.from({ length: CELLS }, () => ({ left: 0, right: 0, cross: 0 }));
  for (let k = 1; k < fft.size / 2; k++) {
    const cell = cells[Math.floor(CELLS * axisShare((k * rateHz) / fft.size, rateHz))];
    cell.left += left.re[k] ** 2 + left.im[k] ** 2;
    cell.right += right.re[k] ** 2 + right.im[k] ** 2;
    cell.cross += left.re[k] * right.re[k] + left.im[k] * right.im[k];
  }
  const values = cells.map((cell) => (cell.cross === 0 ? 0 : cell.cross / Math.sqrt(cell.left * cell.right)));
  return fitSeries(values, DEGREE);
}

/** The series of an ideal diffuse field between the ears. */
export function idealCoherence(rateHz: number): number[] {
  const cellHz = (cell: number): number =>
    KNEE_HZ * Math.expm1(((cell + 0.5) / CELLS) * Math.log1p(rateHz / 2 / KNEE_HZ));
  return fitSeries(
    Array.from({ length: CELLS }, (_, cell) => diffuseCoherence(cellHz(cell))),
    DEGREE,
  );
}

/** sin(x) / x, for two points a head's width apart. */
export const diffuseCoherence = (hz: number): number =>
  sinc((2 * Math.PI * hz * 2 * HEAD_RADIUS_M) / SPEED_OF_SOUND_M_PER_S);

/** The fitted coherence at each bin of a transform, within -1 to 1. */
export function coherenceByBin(series: readonly number[], rateHz: number, fftSize: number): Float64Array {
  const steps = 1024;
  const table = Array.from({ length: steps + 1 }, (_, i) =>
    Math.max(-1, Math.min(1, seriesAt(series, i / steps))),
  );
  return new Float64Array(fftSize / 2 + 1).map(
    (_, k) => table[Math.round(steps * axisShare((k * rateHz) / fftSize, rateHz))],
  );
}
