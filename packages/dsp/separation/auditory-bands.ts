import { emptyComplex, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import type { Analytic } from './cross-product.js';

const LOWEST_HZ = 100;
const HIGHEST_HZ = 20000;
const HOP_S = 0.001;
/** Room on each side of a band for what a changing gain adds. */
const SIDEBANDS_HZ = 100;
/** The square of the cross product is wider than the band. */
const OVERSAMPLING = 1.3;

export const hopFramesAt = (rateHz: number): number => fftSizeFor(HOP_S * rateHz);

/** A third octave of one transform, as an analytic signal that is shifted down and sampled no faster than it needs. */
export class Band {
  readonly hopSamples: number;
  private readonly weights: Float64Array;
  private readonly firstBin: number;
  /** The bin that is shifted to 0 Hz. */
  private readonly baseBin: number;
  private readonly samples: number;

  /** Neighbours' weights, cos² over log frequency, sum to 1. The outer bands reach to 0 Hz and to Nyquist. */
  constructor(
    readonly centreHz: number,
    private readonly rateHz: number,
    private readonly size: number,
    { isFirst, isLast }: { isFirst: boolean; isLast: boolean },
  ) {
    const centreBin = (centreHz * size) / rateHz;
    this.firstBin = isFirst ? 0 : Math.ceil(centreBin / 2 ** (1 / 3));
    const lastBin = isLast ? size / 2 : Math.floor(centreBin * 2 ** (1 / 3));
    this.weights = new Float64Array(lastBin + 1 - this.firstBin).map((_, i) => {
      const thirds = 3 * Math.log2((this.firstBin + i) / centreBin);
      return (thirds < 0 ? isFirst : isLast) ? 1 : Math.cos((Math.PI / 2) * thirds) ** 2;
    });
    const hops = size / hopFramesAt(rateHz);
    const needed = OVERSAMPLING * this.weights.length + (2 * SIDEBANDS_HZ * size) / rateHz;
    this.samples = Math.max(hops, fftSizeFor(needed));
    this.hopSamples = this.samples / hops;
    this.baseBin = this.firstBin - ((this.samples - this.weights.length) >> 1);
  }

  hopsIn(timeMs: number): number {
    return Math.max(1, Math.round((timeMs * this.rateHz) / 1000 / hopFramesAt(this.rateHz)));
  }

  /** A sine of amplitude 1 at the centre has magnitude 1. */
  split(spectrum: Spectrum): Analytic {
    const { re, im } = emptyComplex(this.samples);
    const { weights, firstBin, baseBin, size } = this;
    for (let i = 0, k = firstBin; i < weights.length; i++, k++) {
      re[k - baseBin] = ((2 * weights[i]) / size) * spectrum.re[k];
      im[k - baseBin] = ((2 * weights[i]) / size) * spectrum.im[k];
    }
    RealFft.of(2 * this.samples).complexInPlace(im, re);
    return { re, im };
  }

  /** Adds the band to a spectrum, under gains that hold for the middle of each hop. It uses `band` up. */
  merge({ re, im }: Analytic, gains: Float64Array, sum: Spectrum): void {
    const { samples, hopSamples, baseBin, size } = this;
    for (let i = 0; i < samples; i++) {
      const at = Math.max(0, (i + 0.5) / hopSamples - 0.5);
      const hop = Math.floor(at);
      const step = hop + 1 < gains.length ? gains[hop + 1] - gains[hop] : 0;
      const gain = ((gains[hop] + (at - hop) * step) * size) / (2 * samples);
      re[i] *= gain;
      im[i] *= gain;
    }
    RealFft.of(2 * samples).complexInPlace(re, im);
    for (let k = Math.max(0, baseBin); k < Math.min(size / 2 + 1, baseBin + samples); k++) {
      sum.re[k] += re[k - baseBin];
      sum.im[k] += im[k - baseBin];
    }
  }

  /** The mean frequency of both ears' signals over some hops, from the phase that one sample gains on the last. */
  frequencyHz(ears: Analytic[], fromHop: number, toHop: number): number {
    let [x, y] = [0, 0];
    for (const { re, im } of ears) {
      for (
        let i = Math.max(1, fromHop * this.hopSamples);
        i < Math.min(this.samples, toHop * this.hopSamples);
        i++
      ) {
        x += re[i] * re[i - 1] + im[i] * im[i - 1];
        y += im[i] * re[i - 1] - re[i] * im[i - 1];
      }
    }
    const turns = 0.5 + Math.atan2(-y, -x) / (2 * Math.PI);
    return ((this.baseBin + turns * this.samples) * this.rateHz) / this.size;
  }
}

export function auditoryBands(rateHz: number, size: number): Band[] {
  const count = Math.ceil(3 * Math.log2(Math.min(rateHz / 2, HIGHEST_HZ) / LOWEST_HZ));
  return Array.from(
    { length: count },
    (_, b) => new Band(LOWEST_HZ * 2 ** (b / 3), rateHz, size, { isFirst: b === 0, isLast: b === count - 1 }),
  );
}
