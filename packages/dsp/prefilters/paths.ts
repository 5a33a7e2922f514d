import { addProduct, emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';

/** A signal with its spectrum, and the slopes of an objective against its samples and against each bin's power. */
export interface Node {
  samples: Float64Array;
  spectrum: Spectrum;
  bySample: Float64Array;
  byPower: Float64Array;
}

const nodeOf = (frames: number, size: number): Node => ({
  samples: new Float64Array(frames),
  spectrum: emptySpectrum(size),
  bySample: new Float64Array(frames),
  byPower: new Float64Array(size / 2 + 1),
});

/**
 * From a filter for each loudspeaker to the overall response at each receiver, and for slopes the way back. Both are
 * FFTs; the convolution matrix is never built. Filters come as one vector, loudspeaker after loudspeaker.
 */
export class Paths {
  readonly frames: number;
  readonly fft: RealFft;
  readonly filters: Node[];
  readonly outputs: Node[];
  /** By receiver and loudspeaker. */
  readonly spectra: Spectrum[][];
  private readonly sums: Spectrum[];
  private readonly spare: Spectrum;
  private readonly samples: Float64Array;

  constructor(
    responses: Float64Array[][],
    readonly taps: number,
  ) {
    this.frames = responses[0][0].length + taps - 1;
    const size = fftSizeFor(this.frames);
    this.fft = RealFft.of(size);
    this.spectra = responses.map((row) => row.map((response) => this.fft.forward(response)));
    this.filters = responses[0].map(() => nodeOf(taps, size));
    this.outputs = responses.map(() => nodeOf(this.frames, size));
    this.sums = this.filters.map(() => emptySpectrum(size));
    this.spare = emptySpectrum(size);
    this.samples = new Float64Array(size);
  }

  /** Fills all nodes, and clears their slopes. */
  forward(filters: Float64Array): void {
    const { fft, taps } = this;
    this.filters.forEach(({ samples, spectrum }, l) => {
      samples.set(filters.subarray(l * taps, (l + 1) * taps));
      fft.forward(samples, spectrum);
    });
    this.outputs.forEach(({ samples, spectrum }, m) => {
      spectrum.re.fill(0);
      spectrum.im.fill(0);
      this.filters.forEach((filter, l) => addProduct(spectrum, this.spectra[m][l], filter.spectrum, 1));
      samples.set(fft.inverse(spectrum, this.samples).subarray(0, this.frames));
    });
    for (const { bySample, byPower } of [...this.filters, ...this.outputs]) {
      bySample.fill(0);
      byPower.fill(0);
    }
  }

  /** The gradient against the filters that the nodes' slopes come to. */
  backward(gradient: Float64Array): Float64Array {
    const { fft, taps, sums, spare } = this;
    sums.forEach((sum, l) => {
      sum.re.fill(0);
      sum.im.fill(0);
      addPowerSlopes(sum, this.filters[l]);
    });
    this.outputs.forEach((output, m) => {
      addPowerSlopes(fft.forward(output.bySample, spare), output);
      sums.forEach((sum, l) => addConjugateProduct(sum, this.spectra[m][l], spare));
    });
    this.filters.forEach(({ bySample }, l) => {
      const samples = fft.inverse(sums[l], this.samples);
      for (let i = 0; i < taps; i++) gradient[l * taps + i] = samples[i] + bySample[i];
    });
    return gradient;
  }
}

/** Adds the conjugate of `a` times `b`. */
function addConjugateProduct({ re, im }: Spectrum, a: Spectrum, b: Spectrum): void {
  for (let k = 0; k < re.length; k++) {
    re[k] += a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im[k] += a.re[k] * b.im[k] - a.im[k] * b.re[k];
  }
}

/** d|G|²/dg is 2 Re(G exp(jwn)). The inverse FFT counts each bin twice, but for the outer two, and divides by its size. */
function addPowerSlopes({ re, im }: Spectrum, { spectrum, byPower }: Node): void {
  const last = re.length - 1;
  for (let k = 0; k <= last; k++) {
    const gain = (k === 0 || k === last ? 4 : 2) * last * byPower[k];
    re[k] += gain * spectrum.re[k];
    im[k] += gain * spectrum.im[k];
  }
}

export const splitFilters = (filters: Float64Array, taps: number): Float64Array[] =>
  Array.from({ length: filters.length / taps }, (_, l) => filters.slice(l * taps, (l + 1) * taps));
