// H. Slatky, dissertation, Ruhr-Universität Bochum 1992, chapter 5.
import type { Complex } from '../spectra/complex.js';
import type { Spectrum } from '../spectra/fft.js';

/** Complex samples over time. */
export type Analytic = Spectrum;

/** Of the cross product k = right × conj(left), over one window. */
export interface CrossStatistics {
  mean: Complex;
  /** The mean of (k - mean)², a complex square. */
  variance: Complex;
  leftPower: number;
  rightPower: number;
}

/** The power of (left + right) / 2. */
export const midPower = ({ mean, leftPower, rightPower }: CrossStatistics): number =>
  Math.max(0, (leftPower + rightPower) / 4 + mean.re / 2);

/** Mean, variance and both powers. */
const NUMBERS = 6;

/**
 * The statistics of a rectangular window, for each hop. Means are subtracted before squaring, within a hop and between
 * hops: a running sum of k² would lose a weak source.
 */
export class CrossProduct {
  readonly hops: number;
  private readonly ofHops: Float64Array;

  constructor(
    left: Analytic,
    right: Analytic,
    hopSamples: number,
    private readonly windowHops: number,
  ) {
    this.hops = Math.floor(left.re.length / hopSamples);
    this.ofHops = new Float64Array(NUMBERS * this.hops);
    for (let hop = 0; hop < this.hops; hop++) this.measure(left, right, hop, hopSamples);
  }

  /** The window is centred on the hop, but stays inside the signal. */
  at(hop: number): CrossStatistics {
    const { hops, windowHops, ofHops } = this;
    const count = Math.min(hops, windowHops);
    const from = NUMBERS * Math.max(0, Math.min(hop - (count >> 1), hops - count));
    const to = from + NUMBERS * count;
    let re = 0;
    let im = 0;
    let left = 0;
    let right = 0;
    for (let i = from; i < to; i += NUMBERS) {
      re += ofHops[i];
      im += ofHops[i + 1];
      left += ofHops[i + 4];
      right += ofHops[i + 5];
    }
    const mean = { re: re / count, im: im / count };
    re = im = 0;
    for (let i = from; i < to; i += NUMBERS) {
      const x = ofHops[i] - mean.re;
      const y = ofHops[i + 1] - mean.im;
      re += ofHops[i + 2] + x * x - y * y;
      im += ofHops[i + 3] + 2 * x * y;
    }
    return {
      mean,
      variance: { re: re / count, im: im / count },
      leftPower: left / count,
      rightPower: right / count,
    };
  }

  private measure(left: Analytic, right: Analytic, hop: number, count: number): void {
    const { ofHops } = this;
    const at = NUMBERS * hop;
    const share = 1 / count;
    for (let i = hop * count; i < (hop + 1) * count; i++) {
      ofHops[at] += share * (right.re[i] * left.re[i] + right.im[i] * left.im[i]);
      ofHops[at + 1] += share * (right.im[i] * left.re[i] - right.re[i] * left.im[i]);
      ofHops[at + 4] += share * (left.re[i] ** 2 + left.im[i] ** 2);
      ofHops[at + 5] += share * (right.re[i] ** 2 + right.im[i] ** 2);
    }
    for (let i = hop * count; i < (hop + 1) * count; i++) {
      const x = right.re[i] * left.re[i] + right.im[i] * left.im[i] - ofHops[at];
      const y = right.im[i] * left.re[i] - right.re[i] * left.im[i] - ofHops[at + 1];
      ofHops[at + 2] += share * (x * x - y * y);
      ofHops[at + 3] += share * 2 * x * y;
    }
  }
}
