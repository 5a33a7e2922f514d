import { emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';

const series = (firstHz: number, perOctave: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => firstHz * 10 ** ((0.3 * i) / perOctave));

/** The two divisions of Stade (2018): octaves from 125 Hz, and thirds from 100 Hz that narrow above 6.3 kHz. */
export const BAND_CENTRES_HZ = {
  8: series(10 ** 2.1, 1, 8),
  32: [
    ...series(100, 3, 19),
    ...series(10 ** 3.85, 6, 8),
    ...series(10 ** 4.225, 12, 3),
    ...series(10 ** 4.2875, 24, 2),
  ],
};
export type BandCount = keyof typeof BAND_CENTRES_HZ;

/** Room after the last frame for the ringing of the narrowest band, which would else wrap round. */
const PADDING_S = 0.25;
/** Even the narrowest band keeps time to a millisecond. */
const LOWEST_RATE_HZ = 1000;

export interface Band {
  centreHz: number;
  widthHz: number;
  /** The rate and length of this band's samples. */
  rateHz: number;
  size: number;
  /** The band's weight for each bin from `firstBin` on. */
  firstBin: number;
  weights: Float64Array;
}

/**
 * Zero-phase bands whose powers add up to 1, so that `merge` undoes `split`. The outer ones reach 0 Hz and
 * Nyquist; centres beyond Nyquist are left out. Each band is shifted down and held at a rate that suits its
 * width. That keeps its envelope and its power, and makes all bands together cost about as much as four FFTs.
 */
export class FilterBank {
  readonly fft: RealFft;
  readonly bands: Band[];

  constructor(
    allCentresHz: readonly number[],
    readonly rateHz: number,
    readonly frames: number,
  ) {
    this.fft = RealFft.of(fftSizeFor(frames + PADDING_S * rateHz));
    const centresHz = allCentresHz.filter((hz) => hz < rateHz / 2);
    this.bands = centresHz.map((hz, i) => this.design(centresHz[i - 1], hz, centresHz[i + 1]));
  }

  split(samples: ArrayLike<number>): Float64Array[] {
    return this.splitSpectrum(this.fft.forward(samples));
  }

  merge(parts: Float64Array[]): Float64Array {
    return this.fft.inverse(this.mergeSpectrum(parts)).subarray(0, this.frames);
  }

  splitSpectrum({ re, im }: Spectrum): Float64Array[] {
    return this.bands.map(({ size, firstBin, weights }) => {
      const part = emptySpectrum(size);
      const scale = size / this.fft.size;
      for (let k = 0; k < weights.length; k++) {
        part.re[k] = re[firstBin + k] * weights[k] * scale;
        part.im[k] = im[firstBin + k] * weights[k] * scale;
      }
      return RealFft.of(size).inverse(part);
    });
  }

  mergeSpectrum(parts: Float64Array[]): Spectrum {
    const whole = emptySpectrum(this.fft.size);
    this.bands.forEach(({ size, firstBin, weights }, band) => {
      const { re, im } = RealFft.of(size).forward(parts[band]);
      const scale = this.fft.size / size;
      for (let k = 0; k < weights.length; k++) {
        whole.re[firstBin + k] += re[k] * weights[k] * scale;
        whole.im[firstBin + k] += im[k] * weights[k] * scale;
      }
    });
    return whole;
  }

  private design(belowHz: number | undefined, centreHz: number, aboveHz: number | undefined): Band {
    const binHz = this.rateHz / this.fft.size;
    const [lowHz, highHz] = [belowHz ?? 0, aboveHz ?? this.rateHz / 2];
    const size = Math.min(
      this.fft.size,
      fftSizeFor(Math.max(2.2 * (highHz - lowHz), LOWEST_RATE_HZ) / binHz),
    );
    const centred = Math.round((lowHz + highHz) / 2 / binHz - size / 4);
    const firstBin = Math.max(0, Math.min(centred, (this.fft.size - size) / 2));
    const weights = new Float64Array(size / 2 + 1).map((_, k) => {
      const hz = (firstBin + k) * binHz;
      const neighbourHz = hz < centreHz ? belowHz : aboveHz;
      return neighbourHz === undefined ? 1 : slope((hz - neighbourHz) / (centreHz - neighbourHz));
    });
    const widthHz = weights.reduce((sum, weight) => sum + weight * weight, 0) * binHz;
    return { centreHz, widthHz, rateHz: size * binHz, size, firstBin, weights };
  }
}

/** The Vorbis window's slope: power-complementary, and smooth at both ends, so that it rings briefly. */
export const slope = (share: number): number =>
  share <= 0 ? 0 : Math.sin((Math.PI / 2) * Math.sin((Math.PI / 2) * share) ** 2);
