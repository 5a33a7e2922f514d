import { fitSeries } from '../fitting/legendre.js';
import { dbToPower, meanOf, powerToDb } from '../levels/level.js';

/** Nothing further below the strongest block is taken for decay: it may be rounding or a filter's ringing. */
const DEEPEST_FLOOR_DB = -80;
/** The late slope is read between these heights above the floor. */
const SLOPE_TOP_DB = 30;
const SLOPE_BOTTOM_DB = 8;
const FEWEST_BLOCKS = 4;
const ROUNDS = 5;

export interface NoiseFloor {
  power: number;
  /** Where the late decay's line meets the floor, in blocks. It may lie past the last one. */
  crossing: number;
  /** Of the late decay; negative. */
  dbPerBlock: number;
}

/**
 * Where a decay meets its noise, by the iteration of Lundeby et al. (Acustica 81, 1995).
 * `powers` are smoothed, in equal blocks from the onset. Undefined if no decay stands out of the noise.
 */
export function findNoiseFloor(powers: readonly number[]): NoiseFloor | undefined {
  const levelsDb = powers.map(powerToDb);
  const deepest = powers.reduce((a, b) => Math.max(a, b), 0) * dbToPower(DEEPEST_FLOOR_DB);
  const lastTenth = Math.floor(0.9 * powers.length);
  let floor: NoiseFloor | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    // The noise is read from where the decay has sunk 10 dB below it.
    const noiseStart = floor
      ? Math.min(lastTenth, Math.ceil(floor.crossing - 10 / floor.dbPerBlock))
      : lastTenth;
    const next = meetFloor(levelsDb, Math.max(deepest, meanOf(powers.slice(noiseStart))));
    if (!next) break;
    floor = next;
  }
  return floor;
}

function meetFloor(levelsDb: number[], power: number): NoiseFloor | undefined {
  const floorDb = powerToDb(power);
  const end = blocksAbove(levelsDb, floorDb + SLOPE_BOTTOM_DB);
  if (end < FEWEST_BLOCKS) return undefined;
  const start = Math.min(
    blocksAbove(levelsDb, floorDb + SLOPE_TOP_DB),
    Math.floor(0.75 * end),
    end - FEWEST_BLOCKS,
  );
  const [middleDb, halfRiseDb] = fitSeries(levelsDb.slice(start, end), 1);
  const dbPerBlock = (2 * halfRiseDb) / (end - start);
  if (!(dbPerBlock < 0)) return undefined;
  return { power, dbPerBlock, crossing: (start + end) / 2 + (floorDb - middleDb) / dbPerBlock };
}

/** How long the levels stay above a threshold on balance: a gap before or a click after does not move it. */
export function blocksAbove(levelsDb: readonly number[], thresholdDb: number): number {
  let [best, bestSum, sum] = [0, 0, 0];
  levelsDb.forEach((levelDb, i) => {
    sum += Math.max(-3, levelDb - thresholdDb);
    if (sum > bestSum) [best, bestSum] = [i + 1, sum];
  });
  return best;
}
