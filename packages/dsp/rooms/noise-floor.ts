import { fitSeries } from '../fitting/legendre.js';
import { dbToPower, meanOf, powerToDb } from '../levels/level.js';

/** Nothing further below the strongest block is taken for decay: it may be rounding or a filter's ringing. */
const DEEPEST_FLOOR_DB = -80;
/** The late slope is read between these heights above the floor. */
const SLOPE_TOP_DB = 30;
const SLOPE_BOTTOM_DB = 8;
const FEWEST_BLOCKS = 4;
const ROUNDS = 5;
/** A plateau lies this far down, lasts as long as the decay needs for that fall, and has a quarter of its slope. */
const PLATEAU = { depthDb: 30, fallDb: 15, slopeShare: 0.25 };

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
  const floor = iterate(powers);
  const end = floor && plateauEnd(powers.slice(0, Math.ceil(floor.crossing)).map(powerToDb));
  return (end && iterate(powers.slice(0, end))) || floor;
}

/** Noise that was faded out, or that a sweep left uneven, lies above the last blocks and would pass for decay. */
function plateauEnd(levelsDb: number[]): number | undefined {
  const half = Math.floor(levelsDb.length / 2);
  if (half < 2 * FEWEST_BLOCKS) return undefined;
  const main = fitLine(levelsDb, FEWEST_BLOCKS, half);
  if (!(main.dbPerBlock < 0)) return undefined;
  const blocks = Math.max(2 * FEWEST_BLOCKS, Math.ceil(-PLATEAU.fallDb / main.dbPerBlock));
  const first = blocksAbove(levelsDb, main.startDb - PLATEAU.depthDb);
  for (let end = first + blocks; end <= levelsDb.length; end++) {
    const shareUpTo = (to: number): number =>
      fitLine(levelsDb, end - blocks, to).dbPerBlock / main.dbPerBlock;
    // A narrow band pauses by chance too, but then falls on as before.
    if (shareUpTo(end) < PLATEAU.slopeShare && shareUpTo(levelsDb.length) < 2 * PLATEAU.slopeShare)
      return end;
  }
  return undefined;
}

export function fitLine(
  levelsDb: number[],
  from: number,
  to: number,
): { startDb: number; dbPerBlock: number } {
  const [middleDb, halfRiseDb] = fitSeries(levelsDb.slice(from, to), 1);
  const dbPerBlock = (2 * halfRiseDb) / (to - from);
  return { startDb: middleDb - (dbPerBlock * (from + to)) / 2, dbPerBlock };
}

function iterate(powers: readonly number[]): NoiseFloor | undefined {
  const levelsDb = powers.map(powerToDb);
  const deepest = powers.reduce((a, b) => Math.max(a, b), 0) * dbToPower(DEEPEST_FLOOR_DB);
  const lastTenth = Math.floor(0.9 * powers.length);
  let floor: NoiseFloor | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    // The noise is read from where the decay has sunk 10 dB below it.
    const noiseStart = floor
      ? Math.min(lastTenth, Math.max(0, Math.ceil(floor.crossing - 10 / floor.dbPerBlock)))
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
  const { startDb, dbPerBlock } = fitLine(levelsDb, start, end);
  if (!(dbPerBlock < 0)) return undefined;
  return { power, dbPerBlock, crossing: (floorDb - startDb) / dbPerBlock };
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
