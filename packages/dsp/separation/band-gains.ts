import { clamp } from '../synthesis/numbers.js';
import type { Band } from './auditory-bands.js';
import { type Analytic, CrossProduct, midPower } from './cross-product.js';
import { estimateSources } from './estimator.js';
import { type Mapping, targetPower } from './mappings.js';

const WIDEST_CAPTURE_RAD = 0.1 * Math.PI;

export interface BandSettings {
  mapping: Mapping;
  windowMs: number;
  smoothingMs: number;
  /** A fixed range of phase would be too wide in the low bands. */
  captureUs: number;
}

/** Wiener's gain for each hop. The ears are steered, so that the target's phase is 0. */
export function bandGains(
  band: Band,
  [left, right]: Analytic[],
  settings: BandSettings,
  floor: number,
): Float64Array {
  const captureRad = Math.min(WIDEST_CAPTURE_RAD, 2e-6 * Math.PI * band.centreHz * settings.captureUs);
  const beam = { phaseRad: 0, captureRad };
  const product = new CrossProduct(left, right, band.hopSamples, band.hopsIn(settings.windowMs));
  const powers = [new Float64Array(product.hops), new Float64Array(product.hops)];
  for (let hop = 0; hop < product.hops; hop++) {
    const statistics = product.at(hop);
    powers[0][hop] = targetPower(settings.mapping, statistics, estimateSources(statistics), beam);
    powers[1][hop] = midPower(statistics);
  }
  const [target, whole] = powers.map((each) => movingMean(each, band.hopsIn(settings.smoothingMs)));
  return target.map((power, hop) => clamp(power / whole[hop] || 0, floor, 1));
}

/** Each is summed afresh: a running sum would keep the rounding of a loud passage. */
export function movingMean(values: Float64Array, count: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const from = Math.max(0, i - (count >> 1));
    const to = Math.min(values.length, i - (count >> 1) + count);
    let sum = 0;
    for (let j = from; j < to; j++) sum += values[j];
    means[i] = sum / (to - from);
  }
  return means;
}
