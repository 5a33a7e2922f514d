// Slatky's four ways from two estimates to the power that comes from one direction.
import type { Complex } from '../spectra/complex.js';
import { clamp } from '../synthesis/numbers.js';
import type { CrossStatistics } from './cross-product.js';
import { type Estimates, magnitudeOf, phaseOf } from './estimator.js';

export const MAPPINGS = ['capture', 'valid-range', 'triangle', 'projection'] as const;
export type Mapping = (typeof MAPPINGS)[number];

export interface Beam {
  /** The target's interaural phase: 0 once the ears are steered. */
  phaseRad: number;
  /** An estimate this near counts in full. */
  captureRad: number;
}

/** Half a third octave's width, over its centre: a fixed delay spreads over this share of its phase. */
const SPREAD = (2 ** (1 / 6) - 2 ** (-1 / 6)) / 2;

const wrap = (rad: number): number => rad - 2 * Math.PI * Math.round(rad / (2 * Math.PI));

export function targetPower(
  mapping: Mapping,
  statistics: CrossStatistics,
  estimates: Estimates,
  beam: Beam,
): number {
  const [a, b] = [magnitudeOf(estimates[0]), magnitudeOf(estimates[1])];
  if (a === 0) return 0;
  const [offA, offB] = [
    wrap(phaseOf(estimates[0]) - beam.phaseRad),
    wrap(phaseOf(estimates[1]) - beam.phaseRad),
  ];
  const [hasA, hasB] = [isCaptured(offA, beam), isCaptured(offB, beam)];
  const captured = (hasA ? a : 0) + (hasB ? b : 0);
  switch (mapping) {
    case 'capture':
      return captured;
    case 'valid-range': {
      // A lone source's variance is its modulation, which does not move it.
      const ratio = b > 0 ? magnitudeOf(statistics.variance) / (2 * magnitudeOf(statistics.mean) ** 2) : 0;
      const ofA = hasA ? 1 : withinRange(offA, Math.atan(ratio));
      // The weaker estimate strays twice as far.
      const ofB = hasB ? 1 : withinRange(offB, 2 * Math.atan((ratio * a) / b));
      return ofA * a + ofB * b;
    }
    case 'triangle':
      return (
        (hasA ? a : a * triangle(offA, statistics.mean, beam)) +
        (hasB ? b : b * triangle(offB, statistics.mean, beam))
      );
    case 'projection':
      // It fails for a lone target, which the capture range holds.
      return hasA ? captured : Math.max(captured, projected(a, offA, b, offB));
  }
}

const isCaptured = (offRad: number, { phaseRad, captureRad }: Beam): boolean =>
  Math.abs(offRad) <= Math.max(captureRad, SPREAD * Math.abs(wrap(phaseRad + offRad)));

const withinRange = (offRad: number, rangeRad: number): number =>
  Math.abs(offRad) < 2 * rangeRad ? 0.5 + 0.5 * Math.cos(((Math.PI / 2) * offRad) / rangeRad) : 0;

/** The largest share of the target in an estimate that is the target and one other vector. */
function triangle(offRad: number, mean: Complex, beam: Beam): number {
  const onwardRad = wrap(phaseOf(mean) - beam.phaseRad - offRad);
  if (onwardRad * offRad <= 0) return Math.max(0, Math.cos(offRad));
  const wholeRad = Math.abs(onwardRad + offRad);
  return wholeRad < Math.PI ? clamp(Math.sin(Math.abs(onwardRad)) / Math.sin(wholeRad), 0, 1) : 0;
}

/** The power with which the target and two unknown sources would give the same mean and variance. */
function projected(a: number, offA: number, b: number, offB: number): number {
  const [acrossA, acrossB] = [a * Math.sin(offA), b * Math.sin(offB)];
  const share = acrossB / (acrossB - acrossA);
  const power = (a * b * Math.sin(offB - offA)) / (share * acrossB - acrossA);
  return Number.isFinite(power) ? clamp(power, 0, a + b) : 0;
}
