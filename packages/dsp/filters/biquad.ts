/** A second-order section: numerator `b` and denominator `a`, in powers of 1/z. */
export interface Biquad {
  b: [number, number, number];
  a: [number, number, number];
}

/** Transposed direct form II, starting from rest. */
export function filterInPlace(samples: Float64Array, { b, a }: Biquad): Float64Array {
  const [b0, b1, b2, a1, a2] = [...b, a[1], a[2]].map((coefficient) => coefficient / a[0]);
  let first = 0;
  let second = 0;
  for (let i = 0; i < samples.length; i++) {
    const input = samples[i];
    const output = b0 * input + first;
    first = b1 * input - a1 * output + second;
    second = b2 * input - a2 * output;
    samples[i] = output;
  }
  return samples;
}

/** Second-order Butterworth, by the bilinear transform. */
export function highpass(cutoffHz: number, rateHz: number): Biquad {
  const k = Math.tan((Math.PI * cutoffHz) / rateHz);
  return { b: [1, -2, 1], a: [1 + Math.SQRT2 * k + k * k, 2 * (k * k - 1), 1 - Math.SQRT2 * k + k * k] };
}

/** No loudspeaker excites a room below this. */
export const LOWEST_SOURCE_HZ = 30;

/** A copy without offset and subsonic noise. */
export const withoutRumble = (samples: ArrayLike<number>, rateHz: number): Float64Array =>
  filterInPlace(new Float64Array(samples), highpass(LOWEST_SOURCE_HZ, rateHz));

/** First order, 6 dB an octave. */
export function gentleLowpass(cutoffHz: number, rateHz: number): Biquad {
  const pole = Math.exp((-2 * Math.PI * cutoffHz) / rateHz);
  return { b: [1 - pole, 0, 0], a: [1, -pole, 0] };
}

/**
 * Butterworth, of an even order; edges are shares of the rate. Each pole p of the low-pass becomes the two roots of
 * s² − p·width·s + low·high.
 */
export function bandpass(lowEdge: number, highEdge: number, order: number): Biquad[] {
  const [low, high] = [Math.tan(Math.PI * lowEdge), Math.tan(Math.PI * highEdge)];
  const width = high - low;
  return Array.from({ length: order }, (_, k): Biquad => {
    const angle = (Math.PI * (2 * Math.floor(k / 2) + 1)) / (2 * order);
    const [re, im] = [(-width / 2) * Math.sin(angle), (width / 2) * Math.cos(angle)];
    const [squareRe, squareIm] = [re * re - im * im - low * high, 2 * re * im];
    const root = (k % 2 === 0 ? 1 : -1) * Math.sqrt(Math.hypot(squareRe, squareIm));
    const phase = Math.atan2(squareIm, squareRe) / 2;
    const [poleRe, poleIm] = [re + root * Math.cos(phase), im + root * Math.sin(phase)];
    const size = poleRe * poleRe + poleIm * poleIm;
    return { b: [width, 0, -width], a: [1 - 2 * poleRe + size, 2 * (size - 1), 1 + 2 * poleRe + size] };
  });
}
