import type { Complex } from '../spectra/complex.js';
import type { Envelope } from './subbands.js';

/** Ears that are more alike than this could not be told apart again. */
const MOST_COHERENCE = 0.9995;

/** Each ear's energy in a cell, and the sum of left times conjugate right. */
export interface Moments extends Complex {
  energies: [number, number];
}

export function momentsOf([left, right]: Envelope[], from: number, to: number): Moments {
  let leftEnergy = 0;
  let rightEnergy = 0;
  let re = 0;
  let im = 0;
  for (let i = from; i < to; i++) {
    leftEnergy += left.re[i] * left.re[i] + left.im[i] * left.im[i];
    rightEnergy += right.re[i] * right.re[i] + right.im[i] * right.im[i];
    re += left.re[i] * right.re[i] + left.im[i] * right.im[i];
    im += left.im[i] * right.re[i] - left.re[i] * right.im[i];
  }
  return { energies: [leftEnergy, rightEnergy], re, im };
}

export function coherenceOf({ energies, re, im }: Moments): Complex {
  const scale = Math.sqrt(energies[0] * energies[1]);
  return scale > 0 ? { re: re / scale, im: im / scale } : { re: 0, im: 0 };
}

export const polar = (magnitude: number, phaseDeg: number): Complex => ({
  re: magnitude * Math.cos((Math.PI * phaseDeg) / 180),
  im: magnitude * Math.sin((Math.PI * phaseDeg) / 180),
});

/** The root of the matrix [1, c; c*, 1] is [a, b; b*, a]. */
function rootOf({ re, im }: Complex): { a: number; b: Complex; determinant: number } {
  const given = Math.hypot(re, im);
  const magnitude = Math.min(given, MOST_COHERENCE);
  const a = (Math.sqrt(1 + magnitude) + Math.sqrt(1 - magnitude)) / 2;
  const scale = given > 0 ? magnitude / given / (2 * a) : 0;
  return { a, b: { re: re * scale, im: im * scale }, determinant: Math.sqrt(1 - magnitude ** 2) };
}

/** What the left ear takes of itself and of the right one. The right ear takes their conjugates. */
export interface Mixing {
  own: Complex;
  other: Complex;
}

export const UNMIXED: Mixing = { own: { re: 1, im: 0 }, other: { re: 0, im: 0 } };

/** Takes ears of equal power from one coherence to another: the root of the new matrix over that of the old. */
export function mixingBetween(from: Complex, to: Complex): Mixing {
  const [{ a, b, determinant }, next] = [rootOf(from), rootOf(to)];
  return {
    own: {
      re: (next.a * a - next.b.re * b.re - next.b.im * b.im) / determinant,
      im: (next.b.re * b.im - next.b.im * b.re) / determinant,
    },
    other: {
      re: (next.b.re * a - next.a * b.re) / determinant,
      im: (next.b.im * a - next.a * b.im) / determinant,
    },
  };
}

/** Replaces each ear by its mixture times its gain, less `kept` times itself. `balance` is left over right amplitude. */
export function mixInPlace(
  [left, right]: Envelope[],
  { from, to }: { from: number; to: number },
  { own, other }: Mixing,
  { gains = [1, 1], balance = 1, kept = 0 },
): void {
  const [leftGain, rightGain] = gains;
  const [toLeft, toRight] = [leftGain * balance, rightGain / balance];
  for (let i = from; i < to; i++) {
    const lRe = left.re[i];
    const lIm = left.im[i];
    const rRe = right.re[i];
    const rIm = right.im[i];
    left.re[i] =
      leftGain * (own.re * lRe - own.im * lIm) + toLeft * (other.re * rRe - other.im * rIm) - kept * lRe;
    left.im[i] =
      leftGain * (own.re * lIm + own.im * lRe) + toLeft * (other.re * rIm + other.im * rRe) - kept * lIm;
    right.re[i] =
      rightGain * (own.re * rRe + own.im * rIm) + toRight * (other.re * lRe + other.im * lIm) - kept * rRe;
    right.im[i] =
      rightGain * (own.re * rIm - own.im * rRe) + toRight * (other.re * lIm - other.im * lRe) - kept * rIm;
  }
}
