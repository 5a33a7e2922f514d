import { sinc } from '../../filters/windowed-sinc.js';
import { SPEED_OF_SOUND_M_PER_S } from '../../simulation/sphere-head.js';
import {
  emptySpectrum,
  fftSizeFor,
  multiplySpectra,
  powersOf,
  RealFft,
  type Spectrum,
} from '../../spectra/fft.js';
import { addScaled, dot } from '../../spectra/vectors.js';
import type { Node } from '../paths.js';

/** The power spectrum by which a response changes over a distance in a diffuse field. */
export function changePowers(
  response: Float64Array,
  fft: RealFft,
  rateHz: number,
  distanceM: number,
): Float64Array {
  const step = (2 * Math.PI * rateHz * distanceM) / SPEED_OF_SOUND_M_PER_S / fft.size;
  return powersOf(fft.forward(response)).map((power, k) => power * (2 - 2 * sinc(k * step)));
}

/** That change's autocorrelation, for as many lags as the response has frames. */
export function changeLags(response: Float64Array, rateHz: number, distanceM: number): Float64Array {
  const fft = RealFft.of(fftSizeFor(2 * response.length));
  const spectrum = emptySpectrum(fft.size);
  spectrum.re.set(changePowers(response, fft, rateHz, distanceM));
  return fft.inverse(spectrum).slice(0, response.length);
}

/**
 * The expected weighted energy of one path's change, h'Mh, with M[i,j] = r(|i-j|) (late(min(i,j)) - early(max(i,j))).
 * Its lower and its upper triangle are each a convolution between two diagonals, so M is never built.
 */
class PathChange {
  private readonly fft: RealFft;
  private readonly lower: Spectrum;
  private readonly upper: Spectrum;
  private readonly early: Float64Array;
  private readonly late: Float64Array;

  constructor(lags: Float64Array, unwanted: Float64Array, taps: number) {
    this.fft = RealFft.of(fftSizeFor(2 * taps));
    this.lower = this.fft.forward(lags.subarray(0, taps));
    this.upper = {
      re: this.lower.re.map((value) => value - lags[0]),
      im: this.lower.im.map((value) => -value),
    };
    const sums = new Float64Array(unwanted.length + 1);
    unwanted.forEach((weight, n) => (sums[n + 1] = sums[n] + weight * weight));
    this.early = sums.subarray(0, taps);
    this.late = sums.subarray(lags.length, lags.length + taps);
  }

  times(filter: Float64Array): Float64Array {
    const { fft, lower, upper, early, late } = this;
    const through = (triangle: Spectrum, spectrum: Spectrum): Float64Array => {
      const product = emptySpectrum(fft.size);
      multiplySpectra(triangle, spectrum, product);
      return fft.inverse(product);
    };
    const [ofLate, ofEarly] = [late, early].map((sums) => fft.forward(filter.map((tap, i) => tap * sums[i])));
    const plain = fft.forward(filter);
    const [a, b, c, d] = [
      through(lower, ofLate),
      through(lower, plain),
      through(upper, plain),
      through(upper, ofEarly),
    ];
    return filter.map((_, i) => a[i] - early[i] * b[i] + late[i] * c[i] - d[i]);
  }
}

/** The root of the unwanted energy that a move of the head is expected to add, over all paths. */
export class MovementError {
  private readonly changes: PathChange[][];
  private slopes: Float64Array[] = [];
  private value = 0;

  /** `lags` are by receiver and loudspeaker, and `unwanted` by receiver. */
  constructor(
    private readonly filters: Node[],
    lags: Float64Array[][],
    unwanted: Float64Array[],
  ) {
    this.changes = filters.map(({ samples }, l) =>
      lags.map((row, m) => new PathChange(row[l], unwanted[m], samples.length)),
    );
  }

  evaluate(): number {
    let energy = 0;
    this.slopes = this.filters.map(({ samples }, l) => {
      const sum = new Float64Array(samples.length);
      for (const change of this.changes[l]) addScaled(sum, change.times(samples), 1);
      energy += dot(samples, sum);
      return sum;
    });
    return (this.value = Math.sqrt(Math.max(0, energy)));
  }

  addSlopes(factor: number): void {
    if (this.value > 0)
      this.filters.forEach(({ bySample }, l) => addScaled(bySample, this.slopes[l], factor / this.value));
  }
}
