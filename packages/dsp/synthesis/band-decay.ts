import { eachEar } from '../datasets/ears.js';
import type { BandDecay } from '../datasets/room.js';
import type { Band } from '../filters/filter-bank.js';
import { fitSeries, seriesAt } from '../fitting/legendre.js';
import { dbToPower, energyOf, meanOf, powerToDb } from '../levels/level.js';
import { blocksAbove, findNoiseFloor } from '../rooms/noise-floor.js';

const DEGREE = 6;
const BLOCK_S = 0.005;
/** The fit ends this far above the noise floor, where the noise can still be subtracted safely. */
const HEADROOM_DB = 6;
/** Bounds the decay time of a continuation at 20 s. */
const SLOWEST_DB_PER_S = -3;

/** Fits one band of both ears between two times. Undefined if it holds nothing but noise. */
export function fitBandDecay(
  band: Band,
  ears: Float64Array[],
  onsetS: number,
  lastS: number,
): BandDecay | undefined {
  // A narrow band fluctuates slowly, and needs a longer average.
  const reach = Math.max(1, Math.min(4, Math.round(0.75 / band.widthHz / BLOCK_S)));
  const powers = eachEar((side) => smooth(blockPowers(ears[side], band.rateHz, onsetS, lastS), reach));
  const both = powers[0].map((power, i) => power + powers[1][i]);
  const floor = findNoiseFloor(both);
  if (!floor) return undefined;
  const blocks = blocksAbove(both.map(powerToDb), powerToDb(floor.power) + HEADROOM_DB);
  // The blocks that the direct sound reaches say nothing about the reverberation: they repeat the next one.
  const first = Math.min(reach + 1, blocks - 1);
  const fitted = Array.from({ length: blocks }, (_, i) => Math.max(i, first));
  const decay = fitted.map((i) => Math.max(both[i] - floor.power, floor.power));
  const envelopeDb = fitSeries(decay.map(powerToDb), DEGREE);
  const shares = decay.map((power, i) => power / dbToPower(seriesAt(envelopeDb, (i + 0.5) / blocks)));
  const earShares = eachEar((side) =>
    meanOf(fitted.map((block, i) => (both[block] > 0 ? (shares[i] * powers[side][block]) / both[block] : 0))),
  );
  return { envelopeDb, endS: blocks * BLOCK_S, earShares };
}

/** The envelope's level at any time from the onset. */
export function envelopeOf({ envelopeDb, endS }: BandDecay): (timeS: number) => number {
  const laterHalf = Array.from({ length: 32 }, (_, i) => seriesAt(envelopeDb, 0.5 + (i + 0.5) / 64));
  const lateDbPerS = (4 * fitSeries(laterHalf, 1)[1]) / endS;
  // A late stretch that hardly falls is the noise, so the line is never much flatter than the whole decay.
  const dbPerS = Math.min(lateDbPerS, envelopeDb[1] / endS, SLOWEST_DB_PER_S);
  const endDb = seriesAt(envelopeDb, 1);
  return (timeS) =>
    timeS < endS ? seriesAt(envelopeDb, Math.max(0, timeS) / endS) : endDb + dbPerS * (timeS - endS);
}

function blockPowers(samples: Float64Array, rateHz: number, fromS: number, toS: number): number[] {
  const edge = (block: number): number => Math.round((fromS + block * BLOCK_S) * rateHz);
  return Array.from(
    { length: Math.floor((toS - fromS) / BLOCK_S) },
    (_, i) => energyOf(samples, edge(i), edge(i + 1)) / (edge(i + 1) - edge(i)),
  );
}

const smooth = (powers: number[], reach: number): number[] =>
  powers.map((_, i) => meanOf(powers.slice(Math.max(0, i - reach), i + reach + 1)));
