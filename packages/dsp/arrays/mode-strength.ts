import type { SphereLayout } from '../datasets/array-response.js';
import type { Complex } from '../spectra/complex.js';

/** Below this kr, a sphere is a point. */
const SMALLEST_KR = 1e-4;

/** Orders beyond this carry nothing of a plane wave. */
export const orderAt = (kr: number): number => Math.ceil(kr + 4 * Math.cbrt(kr) + 3);

/** j_0 to j_order, from the ratios of Miller's downward recurrence, since the upward one is unstable. */
function bessels(x: number, order: number): number[] {
  const ratios: number[] = [];
  for (let n = Math.max(order, orderAt(x)) + 12, ratio = 0; n >= 1; n--)
    ratios[n] = ratio = x / (2 * n + 1 - x * ratio || Number.EPSILON ** 2);
  const [first, second] = [Math.sin(x) / x, (Math.sin(x) / x - Math.cos(x)) / x];
  const values = [first, Math.abs(first) > Math.abs(second) ? first * ratios[1] : second];
  for (let n = 2; n <= order; n++) values.push(values[n - 1] * ratios[n]);
  return values;
}

function neumanns(x: number, order: number): number[] {
  const values = [-Math.cos(x) / x, -(Math.cos(x) / x + Math.sin(x)) / x];
  for (let n = 2; n <= order; n++) values.push(((2 * n - 1) / x) * values[n - 1] - values[n - 2]);
  return values;
}

const timesPowerOfI = ({ re, im }: Complex, n: number): Complex =>
  [
    { re, im },
    { re: -im, im: re },
    { re: -re, im: -im },
    { re: im, im: -re },
  ][n % 4];

/**
 * b_0 to b_order. A plane wave of pressure 1 gives a microphone the sum of (2n + 1) b_n P_n(cos angle), under the DFT's
 * sign: i^n j_n (open), i^n (j_n - i j_n') (cardioid), or, by the Wronskian, i^(n-1) / (x² h_n') with h = j - iy (rigid).
 */
export function modeStrengths(sphere: SphereLayout['sphere'], kr: number, order: number): Complex[] {
  const x = Math.max(kr, SMALLEST_KR);
  const [j, y] = [bessels(x, order + 1), sphere === 'rigid' ? neumanns(x, order + 1) : []];
  const slope = (values: number[], n: number): number => (n / x) * values[n] - values[n + 1];
  return Array.from({ length: order + 1 }, (_, n) => {
    if (sphere !== 'rigid') return timesPowerOfI({ re: j[n], im: sphere === 'open' ? 0 : -slope(j, n) }, n);
    const scale = x * x * (slope(j, n) ** 2 + slope(y, n) ** 2);
    if (!Number.isFinite(scale)) return { re: 0, im: 0 };
    return timesPowerOfI({ re: slope(j, n) / scale, im: slope(y, n) / scale }, n + 3);
  });
}
