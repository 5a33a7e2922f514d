import { emptyComplex, emptySpectrum, RealFft, type Spectrum } from '../spectra/fft.js';

const OVERLAP = 4;
/** Frames that are turned between the two layouts at once: a line of the processor's cache. */
const BATCH = 8;

/** One signal's short-time spectra under a sine window, bin by bin. Frame t is centred on sample t × hop, and wraps around. */
export class ShortTime {
  readonly frames: number;
  readonly bins: number;
  private readonly hop: number;
  private readonly window: Float64Array;
  private readonly all: Spectrum;
  private readonly batch: Spectrum[];

  /** Both are powers of two. */
  constructor(
    private readonly size: number,
    private readonly samples: number,
  ) {
    this.hop = size / OVERLAP;
    this.frames = samples / this.hop;
    this.bins = size / 2 + 1;
    this.window = new Float64Array(size).map(
      (_, i) => Math.sqrt(2 / OVERLAP) * Math.sin((Math.PI * i) / size),
    );
    this.all = emptyComplex(this.bins * this.frames);
    this.batch = Array.from({ length: BATCH }, () => emptySpectrum(size));
  }

  take(samples: Float64Array): void {
    const { size, hop, frames, bins, window, all, batch } = this;
    const part = new Float64Array(size);
    for (let first = 0; first < frames; first += BATCH) {
      for (let t = 0; t < BATCH; t++) {
        const start = (first + t) * hop - size / 2;
        for (let i = 0; i < size; i++) part[i] = window[i] * samples[(start + i) & (this.samples - 1)];
        RealFft.of(size).forward(part, batch[t]);
      }
      for (let k = 0; k < bins; k++) {
        for (let t = 0; t < BATCH; t++) {
          all.re[k * frames + first + t] = batch[t].re[k];
          all.im[k * frames + first + t] = batch[t].im[k];
        }
      }
    }
  }

  /** A view of one bin over time. */
  bin(k: number): Spectrum {
    const [from, to] = [k * this.frames, (k + 1) * this.frames];
    return { re: this.all.re.subarray(from, to), im: this.all.im.subarray(from, to) };
  }

  give(samples: Float64Array): Float64Array {
    const { size, hop, frames, bins, window, all, batch } = this;
    const part = new Float64Array(size);
    samples.fill(0);
    for (let first = 0; first < frames; first += BATCH) {
      for (let k = 0; k < bins; k++) {
        for (let t = 0; t < BATCH; t++) {
          batch[t].re[k] = all.re[k * frames + first + t];
          batch[t].im[k] = all.im[k * frames + first + t];
        }
      }
      for (let t = 0; t < BATCH; t++) {
        const start = (first + t) * hop - size / 2;
        RealFft.of(size).inverse(batch[t], part);
        for (let i = 0; i < size; i++) samples[(start + i) & (this.samples - 1)] += window[i] * part[i];
      }
    }
    return samples;
  }
}
