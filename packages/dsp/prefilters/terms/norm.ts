import { addScaled } from '../../spectra/vectors.js';

/** By squaring, which is several times faster than `**`. The base is at most 1, and the exponent whole or infinite. */
function powerOf(base: number, exponent: number): number {
  if (exponent === Infinity) return Number(base === 1);
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1, square *= square)
    if (rest & 1) result *= square;
  return result;
}

/** Smaller shares of the peak add nothing, and their powers would be denormal numbers, which are slow. */
const NEGLIGIBLE = 1e-30;

/** The p-norm of several signals under their weights, and its slopes. */
export class WeightedNorm {
  private readonly slopes: Float64Array[];
  private readonly spans: number[][];
  private scale = 0;

  constructor(
    private readonly weights: Float64Array[],
    private readonly p: number,
  ) {
    this.slopes = weights.map((each) => new Float64Array(each.length));
    this.spans = weights.map((each) => [
      Math.max(0, each.findIndex(Boolean)),
      each.findLastIndex(Boolean) + 1,
    ]);
  }

  of(signals: Float64Array[]): number {
    const { p } = this;
    let peak = 0;
    for (const [m, [from, to]] of this.spans.entries()) {
      const [signal, weights] = [signals[m], this.weights[m]];
      for (let n = from; n < to; n++) peak = Math.max(peak, Math.abs(weights[n] * signal[n]));
    }
    const least = peak * NEGLIGIBLE ** (1 / Math.min(p, 1e3));
    let sum = 0;
    for (const [m, [from, to]] of this.spans.entries()) {
      const [signal, weights, slopes] = [signals[m], this.weights[m], this.slopes[m]];
      for (let n = from; n < to; n++) {
        const value = Math.abs(weights[n] * signal[n]);
        const power = value > least ? powerOf(value / peak, p - 1) : 0;
        sum += power * value;
        slopes[n] = (signal[n] < 0 ? -power : power) * weights[n];
      }
    }
    if (peak === 0) return (this.scale = 0);
    this.scale = (sum / peak) ** (1 / p - 1);
    return sum * this.scale;
  }

  /** Adds `factor` times the slopes of the last norm taken. */
  addSlopes(factor: number, sums: Float64Array[]): void {
    this.spans.forEach(([from, to], m) =>
      addScaled(sums[m].subarray(from), this.slopes[m].subarray(from, to), factor * this.scale),
    );
  }
}
