import { legendreValues } from '../fitting/legendre.js';
import { emptySpectrum, type Spectrum } from '../spectra/fft.js';

export const SPEED_OF_SOUND_M_PER_S = 343;
export const HEAD_RADIUS_M = 0.0875;

/**
 * The pressure on a rigid sphere in a plane wave of pressure 1 is the sum of a_n P_n(cos angle), with
 * a_n = (2n + 1) i^(n-1) / (x^2 h_n'(x)), x = kr, and h of the second kind (Rayleigh's series). Gives the a_n.
 */
function sphereModes(hz: number): { re: number; im: number }[] {
  if (hz === 0) return [{ re: 1, im: 0 }];
  const x = (2 * Math.PI * hz * HEAD_RADIUS_M) / SPEED_OF_SOUND_M_PER_S;
  let below = { re: Math.cos(x) / x, im: -Math.sin(x) / x };
  let hankel = { re: Math.sin(x) / x, im: Math.cos(x) / x };
  return Array.from({ length: Math.ceil(x + 4 * Math.cbrt(x) + 4) }, (_, n) => {
    const step = (factor: number) => ({
      re: factor * hankel.re - below.re,
      im: factor * hankel.im - below.im,
    });
    const negativeSlope = step((n + 1) / x);
    [below, hankel] = [hankel, step((2 * n + 1) / x)];
    const magnitude = (2 * n + 1) / (x * x * Math.hypot(negativeSlope.re, negativeSlope.im));
    const phase = ((n + 1) * Math.PI) / 2 - Math.atan2(negativeSlope.im, negativeSlope.re);
    return { re: magnitude * Math.cos(phase), im: magnitude * Math.sin(phase) };
  });
}

/** An ear's transfer function, against the head's centre, by the cosine of the angle between ear and source. */
export function earResponses(rateHz: number, fftSize: number): (cosine: number) => Spectrum {
  const steps = 360;
  const modes = Array.from({ length: fftSize / 2 + 1 }, (_, k) => sphereModes((k * rateHz) / fftSize));
  const table = Array.from({ length: steps + 1 }, (_, step) => {
    const legendre = legendreValues(Math.cos((Math.PI * step) / steps), modes[fftSize / 2].length);
    const response = emptySpectrum(fftSize);
    modes.forEach((terms, k) =>
      terms.forEach(({ re, im }, n) => {
        response.re[k] += re * legendre[n];
        response.im[k] += im * legendre[n];
      }),
    );
    return response;
  });
  return (cosine) => table[Math.round((steps * Math.acos(Math.max(-1, Math.min(1, cosine)))) / Math.PI)];
}

/**
 * In a diffuse field of power 1, the circular harmonics of the pressure round the head's equator are unrelated.
 * Gives their powers for orders 0 to `highest`, from P_n(cos a) = sum over k of g_k g_(n-k) cos((n - 2k) a).
 * A higher order counts as the highest of the same parity, which keeps each ear's power and their coherence.
 */
export function diffuseHarmonicPowers(hz: number, highest: number): number[] {
  const powers = new Array<number>(highest + 1).fill(0);
  const g = [1];
  sphereModes(hz).forEach(({ re, im }, n) => {
    g.push((g[n] * (2 * n + 1)) / (2 * n + 2));
    for (let k = 0; k <= n; k++) {
      const order = Math.abs(n - 2 * k);
      const kept = order <= highest ? order : highest - ((order - highest) % 2);
      powers[kept] += ((re * re + im * im) / (2 * n + 1)) * g[k] * g[n - k];
    }
  });
  return powers;
}
