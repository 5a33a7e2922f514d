/** Bins 0 to size / 2 of a real sequence's transform. */
export interface Spectrum {
  re: Float64Array;
  im: Float64Array;
}

export const emptyComplex = (length: number): Spectrum => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

export const emptySpectrum = (size: number): Spectrum => emptyComplex(size / 2 + 1);

/** `product` may be one of the factors. */
export function multiplySpectra(a: Spectrum, b: Spectrum, product: Spectrum): void {
  for (let k = 0; k < a.re.length; k++) {
    const re = a.re[k] * b.re[k] - a.im[k] * b.im[k];
    product.im[k] = a.re[k] * b.im[k] + a.im[k] * b.re[k];
    product.re[k] = re;
  }
}

/** Adds `a` times `b` times `gain` to the first spectrum. */
export function addProduct({ re, im }: Spectrum, a: Spectrum, b: Spectrum, gain: number): void {
  for (let k = 0; k < re.length; k++) {
    re[k] += gain * (a.re[k] * b.re[k] - a.im[k] * b.im[k]);
    im[k] += gain * (a.re[k] * b.im[k] + a.im[k] * b.re[k]);
  }
}

/** The squared magnitudes. */
export function powersOf({ re, im }: Spectrum): Float64Array {
  const powers = new Float64Array(re.length);
  for (let k = 0; k < powers.length; k++) powers[k] = re[k] * re[k] + im[k] * im[k];
  return powers;
}

/** The smallest transform size that holds `frames`. */
export const fftSizeFor = (frames: number): number => 2 ** Math.ceil(Math.log2(Math.max(frames, 2)));

/** A real transform of one size, computed as a complex one of half that size. */
export class RealFft {
  private static readonly plans = new Map<number, RealFft>();
  private readonly cos: Float64Array;
  private readonly sin: Float64Array;
  private work: Spectrum;
  private spare: Spectrum;

  /** The plan for `size`, a power of two. It is made once and kept. */
  static of(size: number): RealFft {
    if (size !== fftSizeFor(size)) throw new RangeError(`An FFT size must be a power of two, not ${size}.`);
    const plan = RealFft.plans.get(size) ?? new RealFft(size);
    RealFft.plans.set(size, plan);
    return plan;
  }

  private constructor(readonly size: number) {
    this.cos = new Float64Array(Math.ceil(0.75 * size));
    this.sin = new Float64Array(this.cos.length);
    for (let k = 0; k < this.cos.length; k++) {
      this.cos[k] = Math.cos((2 * Math.PI * k) / size);
      this.sin[k] = -Math.sin((2 * Math.PI * k) / size);
    }
    this.work = emptyComplex(size / 2);
    this.spare = emptyComplex(size / 2);
  }

  /** Unscaled, with the kernel exp(-i w t). Fewer samples than `size` are padded with zeros. */
  forward(samples: ArrayLike<number>, spectrum: Spectrum = emptySpectrum(this.size)): Spectrum {
    if (samples.length > this.size) throw new RangeError(`An FFT of size ${this.size} got more samples.`);
    this.pack(samples);
    const { re, im } = this.transform();
    const half = this.size / 2;
    for (let k = 0; k <= half; k++) {
      const a = k & (half - 1);
      const b = (half - k) & (half - 1);
      const oddRe = im[a] + im[b];
      const oddIm = re[b] - re[a];
      spectrum.re[k] = 0.5 * (re[a] + re[b] + oddRe * this.cos[k] - oddIm * this.sin[k]);
      spectrum.im[k] = 0.5 * (im[a] - im[b] + oddRe * this.sin[k] + oddIm * this.cos[k]);
    }
    return spectrum;
  }

  /** Undoes `forward`. The imaginary parts at 0 Hz and at Nyquist are ignored. */
  inverse({ re, im }: Spectrum, samples: Float64Array = new Float64Array(this.size)): Float64Array {
    const half = this.size / 2;
    // Swapping real and imaginary parts, before and after, turns the forward transform into its inverse.
    const { re: swappedIm, im: swappedRe } = this.work;
    swappedRe[0] = re[0] + re[half];
    swappedIm[0] = re[0] - re[half];
    for (let k = 1; k < half; k++) {
      const oddRe = re[k] - re[half - k];
      const oddIm = im[k] + im[half - k];
      swappedRe[k] = re[k] + re[half - k] + oddRe * this.sin[k] - oddIm * this.cos[k];
      swappedIm[k] = im[k] - im[half - k] + oddRe * this.cos[k] + oddIm * this.sin[k];
    }
    const result = this.transform();
    const scale = 1 / this.size;
    for (let k = 0; k < half; k++) {
      samples[2 * k] = result.im[k] * scale;
      samples[2 * k + 1] = result.re[k] * scale;
    }
    return samples;
  }

  /** The unscaled transform of `size / 2` complex values, in place. With `re` and `im` swapped it is the inverse. */
  complexInPlace(re: Float64Array, im: Float64Array): void {
    this.work.re.set(re);
    this.work.im.set(im);
    const result = this.transform();
    re.set(result.re);
    im.set(result.im);
  }

  private pack(samples: ArrayLike<number>): void {
    const { re, im } = this.work;
    const pairs = samples.length >> 1;
    for (let k = 0; k < pairs; k++) {
      re[k] = samples[2 * k];
      im[k] = samples[2 * k + 1];
    }
    re.fill(0, pairs);
    im.fill(0, pairs);
    if (samples.length % 2 === 1) re[pairs] = samples[samples.length - 1];
  }

  /** Stockham's self-sorting FFT of `work`, in radix 4. */
  private transform(): Spectrum {
    const half = this.size / 2;
    for (let stride = 1; stride < half; stride *= 4) {
      if (2 * stride === half) this.lastRadix2Pass(stride);
      else this.radix4Pass(stride);
      [this.work, this.spare] = [this.spare, this.work];
    }
    return this.work;
  }

  private radix4Pass(stride: number): void {
    const { re, im } = this.work;
    const { re: outRe, im: outIm } = this.spare;
    const { cos, sin } = this;
    const quarter = this.size >> 3;
    for (let start = 0; start < quarter; start += stride) {
      const cos1 = cos[2 * start];
      const sin1 = sin[2 * start];
      const cos2 = cos[4 * start];
      const sin2 = sin[4 * start];
      const cos3 = cos[6 * start];
      const sin3 = sin[6 * start];
      for (let a = start, out = 4 * start; a < start + stride; a++, out++) {
        const b = a + quarter;
        const c = b + quarter;
        const d = c + quarter;
        const sumRe = re[a] + re[c];
        const sumIm = im[a] + im[c];
        const diffRe = re[a] - re[c];
        const diffIm = im[a] - im[c];
        const oddRe = re[b] + re[d];
        const oddIm = im[b] + im[d];
        const turnedRe = im[b] - im[d];
        const turnedIm = re[d] - re[b];
        outRe[out] = sumRe + oddRe;
        outIm[out] = sumIm + oddIm;
        outRe[out + stride] = (diffRe + turnedRe) * cos1 - (diffIm + turnedIm) * sin1;
        outIm[out + stride] = (diffRe + turnedRe) * sin1 + (diffIm + turnedIm) * cos1;
        outRe[out + 2 * stride] = (sumRe - oddRe) * cos2 - (sumIm - oddIm) * sin2;
        outIm[out + 2 * stride] = (sumRe - oddRe) * sin2 + (sumIm - oddIm) * cos2;
        outRe[out + 3 * stride] = (diffRe - turnedRe) * cos3 - (diffIm - turnedIm) * sin3;
        outIm[out + 3 * stride] = (diffRe - turnedRe) * sin3 + (diffIm - turnedIm) * cos3;
      }
    }
  }

  private lastRadix2Pass(stride: number): void {
    const { re, im } = this.work;
    const { re: outRe, im: outIm } = this.spare;
    for (let a = 0, b = stride; a < stride; a++, b++) {
      outRe[a] = re[a] + re[b];
      outIm[a] = im[a] + im[b];
      outRe[b] = re[a] - re[b];
      outIm[b] = im[a] - im[b];
    }
  }
}
