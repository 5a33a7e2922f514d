import type { Spectrum } from '../spectra/fft.js';
import { type Covariance, determinantOf, withTrace } from './covariance.js';

/** One bin over time, to be sorted into target and rest by its interaural level and phase alone. */
export class BinClasses {
  /** For each frame, the probability that the target dominates it. */
  readonly masks: Float64Array;
  private readonly leftShares: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  /** Amplitudes: pauses shall not outvote speech, nor one loud vowel all the rest. */
  private readonly weights: Float64Array;

  constructor(frames: number) {
    [this.masks, this.leftShares, this.re, this.im, this.weights] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(frames),
    );
  }

  /** Returns the weight of all frames. */
  read(left: Spectrum, right: Spectrum): number {
    let total = 0;
    for (let t = 0; t < this.masks.length; t++) {
      const leftPower = left.re[t] ** 2 + left.im[t] ** 2;
      const power = leftPower + right.re[t] ** 2 + right.im[t] ** 2;
      const scale = power > 0 ? 1 / power : 0;
      this.leftShares[t] = leftPower * scale;
      this.re[t] = (left.re[t] * right.re[t] + left.im[t] * right.im[t]) * scale;
      this.im[t] = (left.im[t] * right.re[t] - left.re[t] * right.im[t]) * scale;
      this.weights[t] = Math.sqrt(power);
      total += this.weights[t];
    }
    return total;
  }

  /**
   * One round of expectation and maximisation for a mixture of two complex angular central Gaussians, whose density is
   * 1 / (det R × (x* R⁻¹ x)²). Each class comes back with the weight of its frames as its trace.
   */
  refit(a: Covariance, b: Covariance, priors: Float64Array): [target: Covariance, rest: Covariance] {
    const { masks, leftShares, re, im, weights } = this;
    const [detA, detB] = [determinantOf(a), determinantOf(b)];
    const target = { left: 0, right: 0, re: 0, im: 0 };
    const rest = { left: 0, right: 0, re: 0, im: 0 };
    let ofTarget = 0;
    let ofRest = 0;
    for (let t = 0; t < masks.length; t++) {
      const left = leftShares[t];
      const fromA = a.right * left + a.left * (1 - left) - 2 * (a.re * re[t] + a.im * im[t]);
      const fromB = b.right * left + b.left * (1 - left) - 2 * (b.re * re[t] + b.im * im[t]);
      const forA = priors[t] * detA * fromB * fromB;
      masks[t] = forA / (forA + (1 - priors[t]) * detB * fromA * fromA);
      const toTarget = weights[t] * masks[t];
      const toRest = weights[t] - toTarget;
      ofTarget += toTarget;
      ofRest += toRest;
      this.add(target, t, toTarget / fromA);
      this.add(rest, t, toRest / fromB);
    }
    return [withTrace(target, ofTarget), withTrace(rest, ofRest)];
  }

  private add(sum: Covariance, t: number, weight: number): void {
    sum.left += weight * this.leftShares[t];
    sum.right += weight * (1 - this.leftShares[t]);
    sum.re += weight * this.re[t];
    sum.im += weight * this.im[t];
  }
}
