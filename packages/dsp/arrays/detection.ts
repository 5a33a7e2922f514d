import { InputError } from '#base';
import { angleBetweenDeg } from '../datasets/direction.js';
import { framesToMs } from '../datasets/time.js';
import { dbToPower, powerToDb, sumOf } from '../levels/level.js';
import type { PlaneWaves } from './decomposition.js';
import { IntensityMatrix, type Wave } from './intensity-matrix.js';

/** The band's centre, as a share of the aliasing frequency, and at most. */
const BELOW_ALIASING = 0.8;
const HIGHEST_CENTRE_HZ = 4500;
/** Ambisonic microphones of every order are near their best here. */
const AMBISONIC_CENTRE_HZ = 3000;
/** Thresholds of audible reflections (Olive and Toole 1989) fall with the delay in about this way. */
const MASK_FALL_DB_PER_MS = 0.4;
/** The direct sound is the first arrival that comes this near to the strongest. */
const DIRECT_WITHIN_DB = 10;

export interface DetectionOptions {
  /** The direct sound aside, the strongest so many are kept. */
  reflections: number;
  /** How far a wave must exceed its block's mean. By default 60 % of what a lone wave does. */
  sensitivityDb?: number;
  /** It must be the strongest within both ranges. By default those of the array's resolution. */
  surfaceRangeDeg?: number;
  timeRangeMs?: number;
  /** Its least level, against the decay curve that starts at the strongest wave's level. */
  thresholdDb: number;
  /** Its least level against an arrival just before it. */
  maskDb: number;
  frequencyHz?: number;
}

export interface Arrival extends Wave {
  frame: number;
}

/** The direct sound, then the reflections, by time. */
export function detectArrivals(waves: PlaneWaves, options: DetectionOptions): Arrival[] {
  const { sampleRateHz, order, aliasingHz } = waves;
  const usualHz = Number.isFinite(aliasingHz)
    ? Math.min(BELOW_ALIASING * aliasingHz, HIGHEST_CENTRE_HZ)
    : AMBISONIC_CENTRE_HZ;
  const centreHz = Math.min(options.frequencyHz ?? usualHz, sampleRateHz / 4);
  const matrix = new IntensityMatrix(waves, centreHz);
  const { surfaceRangeDeg = 240 / (order + 1), timeRangeMs = 2500 / centreHz } = options;
  const cells = cellsOf(matrix, waves, options);
  const msBetween = (earlier: Arrival, later: Arrival): number =>
    framesToMs(later.frame - earlier.frame, sampleRateHz);
  const peaks = cells.filter((cell) =>
    cells.every(
      (other) =>
        other.power <= cell.power ||
        Math.abs(msBetween(other, cell)) > timeRangeMs ||
        angleBetweenDeg(other, cell) > surfaceRangeDeg,
    ),
  );
  const unmasked = peaks.filter((peak) =>
    peaks.every((other) => {
      const delayMs = msBetween(other, peak);
      const maskDb = options.maskDb - MASK_FALL_DB_PER_MS * Math.max(0, delayMs);
      return delayMs < -timeRangeMs || powerToDb(peak.power / other.power) >= maskDb;
    }),
  );
  const strongest = Math.max(...unmasked.map(({ power }) => power));
  const first = unmasked.findIndex(({ power }) => power >= strongest * dbToPower(-DIRECT_WITHIN_DB));
  if (first < 0) {
    throw new InputError(
      'No sound arrives from one direction, not even a direct sound.',
      'Check that the grid lists the microphones in the order of the channels, and its angles, radius and sphere.',
    );
  }
  const kept = unmasked
    .slice(first + 1)
    .sort((a, b) => b.power - a.power)
    .slice(0, options.reflections);
  return [unmasked[first], ...kept.sort((a, b) => a.frame - b.frame)];
}

/** The cells that stand out of their block and of the decay, by time. */
function cellsOf(matrix: IntensityMatrix, waves: PlaneWaves, options: DetectionOptions): Arrival[] {
  const hop = Math.max(1, Math.floor(waves.sampleRateHz / matrix.centreHz / 2));
  const powers = Array.from({ length: Math.ceil(waves.frames / hop) }, (_, block) =>
    matrix.powerAt(block * hop),
  );
  const leastProminence =
    options.sensitivityDb === undefined ? matrix.directivity ** 0.6 : dbToPower(options.sensitivityDb);
  let remaining = sumOf(powers);
  const scale = (powers.reduce((a, b) => Math.max(a, b)) * dbToPower(options.thresholdDb)) / remaining;
  return powers.flatMap((power, block) => {
    const least = scale * remaining;
    remaining -= power;
    if (!(power > least)) return [];
    const found = matrix.wavesAt(block * hop, leastProminence).filter((wave) => wave.power > least);
    return found.map((wave) => ({ ...wave, frame: block * hop }));
  });
}
