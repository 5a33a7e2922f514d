import type { HrirSet } from '../datasets/hrir-set.js';
import { meanOf } from '../levels/level.js';
import { HEAD_RADIUS_M } from '../simulation/sphere-head.js';
import { emptySpectrum, fftSizeFor, multiplySpectra, type Spectrum } from '../spectra/fft.js';
import { type Head, measuredHead, sphereHead } from '../synthesis/head.js';
import { clamp } from '../synthesis/numbers.js';

/** What the right ear has over the left, for one source. */
export type Interaural = (hz: number) => { phaseRad: number; ratio: number };

/** Pinnae and torso lengthen the low frequencies' delay, so the sphere that matches it is larger than a head. */
const SPHERE_RADIUS_M = 0.092;
const HEAD_FILTER_S = 0.016;
/** A deep notch of one ear is narrow and personal. */
const LARGEST_RATIO = 10;
/** Where phase gives the delay without ambiguity. */
const DELAY_BANDS_HZ = [315, 400, 500, 630];
const AZIMUTH_STEP_DEG = 5;

export const delayedBy =
  (itdUs: number): Interaural =>
  (hz) => ({ phaseRad: 2e-6 * Math.PI * hz * itdUs, ratio: 1 });

/** The interaural differences of a head, or of a rigid sphere, in the horizontal plane. */
export class HeadCues {
  private readonly head: Head;
  private readonly size: number;
  private itdsUs?: number[];

  constructor(
    private readonly rateHz: number,
    hrirs?: HrirSet,
  ) {
    this.size = fftSizeFor(HEAD_FILTER_S * rateHz);
    this.head = hrirs
      ? measuredHead(hrirs, rateHz, this.size)
      : sphereHead((rateHz * SPHERE_RADIUS_M) / HEAD_RADIUS_M, this.size);
  }

  at(azimuthDeg: number): Interaural {
    const [left, right] = this.head({ azimuthDeg, elevationDeg: 0 });
    const phases = new Float64Array(left.re.length);
    for (let k = 1; k < phases.length; k++) {
      const phase = Math.atan2(right.im[k], right.re[k]) - Math.atan2(left.im[k], left.re[k]);
      phases[k] = phase - 2 * Math.PI * Math.round((phase - phases[k - 1]) / (2 * Math.PI));
    }
    const ratios = phases.map((_, k) => {
      const ratio = Math.hypot(right.re[k], right.im[k]) / Math.hypot(left.re[k], left.im[k]) || 1;
      return clamp(ratio, 1 / LARGEST_RATIO, LARGEST_RATIO);
    });
    return (hz) => {
      const bin = (hz * this.size) / this.rateHz;
      return { phaseRad: between(phases, bin), ratio: between(ratios, bin) };
    };
  }

  /** The phase delay from 300 to 700 Hz, which is about a third longer than the delay of the onset. */
  itdUs(azimuthDeg: number): number {
    const cues = this.at(azimuthDeg);
    return meanOf(DELAY_BANDS_HZ.map((hz) => cues(hz).phaseRad / (2e-6 * Math.PI * hz)));
  }

  /** In the front half. A delay beyond the head's own gives its side. */
  azimuthDeg(itdUs: number): number {
    this.itdsUs ??= Array.from({ length: 180 / AZIMUTH_STEP_DEG + 1 }, (_, i) =>
      this.itdUs(90 - i * AZIMUTH_STEP_DEG),
    );
    const above = this.itdsUs.findIndex((each) => each >= itdUs);
    if (above <= 0) return above === 0 ? 90 : -90;
    const [low, high] = this.itdsUs.slice(above - 1);
    return 90 - AZIMUTH_STEP_DEG * (above - (high - itdUs) / (high - low));
  }
}

function between(values: Float64Array, at: number): number {
  const below = Math.min(Math.floor(at), values.length - 2);
  return values[below] + (at - below) * (values[below + 1] - values[below]);
}

/** Takes a target's differences out of both ears' spectra, half from each, and puts them back. */
export class Steering {
  /** The square root of right over left. */
  private readonly half: Spectrum;

  constructor(target: Interaural, rateHz: number, size: number) {
    this.half = emptySpectrum(size);
    for (let k = 0; k <= size / 2; k++) {
      const { phaseRad, ratio } = target((k * rateHz) / size);
      this.half.re[k] = Math.sqrt(ratio) * Math.cos(phaseRad / 2);
      this.half.im[k] = Math.sqrt(ratio) * Math.sin(phaseRad / 2);
    }
  }

  steer([left, right]: Spectrum[]): void {
    this.apply(left, right);
  }

  restore([left, right]: Spectrum[]): void {
    this.apply(right, left);
  }

  private apply(multiplied: Spectrum, divided: Spectrum): void {
    multiplySpectra(multiplied, this.half, multiplied);
    const { re, im } = this.half;
    for (let k = 0; k < re.length; k++) {
      const power = re[k] * re[k] + im[k] * im[k];
      const y = divided.re[k];
      divided.re[k] = (y * re[k] + divided.im[k] * im[k]) / power;
      divided.im[k] = (divided.im[k] * re[k] - y * im[k]) / power;
    }
  }
}
