import type { Spectrum } from '../spectra/fft.js';
import { type Covariance, determinantOf } from './covariance.js';

const POWER_ROUNDS = 2;

/**
 * Keeps the target's part of one bin, in place. The ears are split along the generalised eigenvectors of the target's
 * covariance `a` and the rest's `b`. Both parts then take Wiener's gain, from the powers of target and rest that explain
 * the frame best. Where the two covariances are alike, that comes to the mask.
 */
export function keepTarget(
  [left, right]: Spectrum[],
  [a, b]: Covariance[],
  masks: Float64Array,
  floor: number,
): void {
  // The roots of det(a - λ b).
  const detB = determinantOf(b);
  const mean = (a.left * b.right + a.right * b.left - 2 * (a.re * b.re + a.im * b.im)) / (2 * detB);
  const high = mean + Math.sqrt(Math.max(mean * mean - determinantOf(a) / detB, 1e-12));
  const low = determinantOf(a) / detB / high;
  // The projection (a b⁻¹ - low) / (high - low). Its trace is 1, which gives its fourth element.
  const scale = 1 / (detB * (high - low));
  const llRe = (a.left * b.right - a.re * b.re - a.im * b.im - low * detB) * scale;
  const llIm = (a.re * b.im - a.im * b.re) * scale;
  const lrRe = (a.re * b.left - a.left * b.re) * scale;
  const lrIm = (a.im * b.left - a.left * b.im) * scale;
  const rlRe = (a.re * b.right - a.right * b.re) * scale;
  const rlIm = (a.right * b.im - a.im * b.right) * scale;
  for (let t = 0; t < masks.length; t++) {
    const lRe = left.re[t];
    const lIm = left.im[t];
    const rRe = right.re[t];
    const rIm = right.im[t];
    const plRe = llRe * lRe - llIm * lIm + lrRe * rRe - lrIm * rIm;
    const plIm = llRe * lIm + llIm * lRe + lrRe * rIm + lrIm * rRe;
    const prRe = rlRe * lRe - rlIm * lIm + (1 - llRe) * rRe + llIm * rIm;
    const prIm = rlRe * lIm + rlIm * lRe + (1 - llRe) * rIm - llIm * rRe;
    const first = whitenedPower(b, plRe, plIm, prRe, prIm);
    const second = whitenedPower(b, lRe - plRe, lIm - plIm, rRe - prRe, rIm - prIm);
    if (!(first + second > 0)) continue;
    let target = masks[t];
    let rest = 1 - masks[t];
    // Multiplicative steps towards the likeliest powers.
    for (let round = 0; round < POWER_ROUNDS; round++) {
      const p = 1 / (target * high + rest);
      const q = 1 / (target * low + rest);
      target *= Math.sqrt((first * high * p * p + second * low * q * q) / (high * p + low * q));
      rest *= Math.sqrt((first * p * p + second * q * q) / (p + q));
    }
    const both = Math.max(floor, (target * low) / (target * low + rest));
    const more = Math.max(floor, (target * high) / (target * high + rest)) - both;
    left.re[t] = both * lRe + more * plRe;
    left.im[t] = both * lIm + more * plIm;
    right.re[t] = both * rRe + more * prRe;
    right.im[t] = both * rIm + more * prIm;
  }
}

/** x* b⁻¹ x, but for a factor. */
function whitenedPower(b: Covariance, lRe: number, lIm: number, rRe: number, rIm: number): number {
  const cross = b.re * (lRe * rRe + lIm * rIm) + b.im * (lIm * rRe - lRe * rIm);
  return Math.max(0, b.right * (lRe * lRe + lIm * lIm) + b.left * (rRe * rRe + rIm * rIm) - 2 * cross);
}
