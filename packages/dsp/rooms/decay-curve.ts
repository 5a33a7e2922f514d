import { msToFrames } from '../datasets/time.js';
import { dbToPower, energyOf, meanOf, peakOf, powerToDb } from '../levels/level.js';
import type { BandFilter } from './band-filters.js';
import { blocksAbove, findNoiseFloor, fitLine } from './noise-floor.js';

const SHORTEST_FIT_MS = 1.5;
/** Enough to resolve the step that a direct sound makes, on which EDT depends. */
const MOST_FITTED_POINTS = 2000;
const LONGEST_DECAY_S = 100;
const SHORTEST_BLOCK_MS = 2;
/** Lundeby et al. ask for 3 to 10 blocks in every 10 dB of decay. */
const BLOCKS_IN_DECAY = 40;
/** Less than this much decay after the crossing, and the "floor" is only the end of a response that was cut short. */
const PROOF_OF_NOISE_DB = 10;
export const DB_PER_E_FOLD = 10 / Math.LN10;

type BandSize = Pick<BandFilter, 'rateHz' | 'widthHz'>;

/** Where a band's decay ends, and what stands in for the rest. */
export interface Truncation {
  endFrame: number;
  /** To be subtracted from every frame before the end. */
  noisePower: number;
  /** What the late decay would add if it went on for ever, and the time constant of that. */
  tailEnergy: number;
  tailFrames: number;
  /** Of the strongest block. */
  peakPower: number;
}

/** Schroeder's backward integral. */
export interface DecayCurve {
  rateHz: number;
  /** The energy from each frame on, up to where the decay meets the noise or the response ends. */
  remaining: Float64Array;
  energy: number;
  /** The first moment of the energy, from the first frame. */
  centreS: number;
}

const blockPowers = (band: Float64Array, frames: number): number[] =>
  Array.from(
    { length: Math.floor(band.length / frames) },
    (_, i) => energyOf(band, i * frames, (i + 1) * frames) / frames,
  );

function blockFramesFor(band: Float64Array, { rateHz, widthHz }: BandSize): number {
  const shortest = Math.max(msToFrames(SHORTEST_BLOCK_MS, rateHz), Math.round(rateHz / widthHz));
  const powers = blockPowers(band, shortest);
  const peakDb = powerToDb(peakOf([powers]));
  const lastDb = powerToDb(meanOf(powers.slice(Math.floor(0.9 * powers.length))));
  const decayBlocks = blocksAbove(powers.map(powerToDb), Math.max(lastDb + 5, peakDb - 60));
  return Math.max(shortest, Math.round((shortest * decayBlocks) / BLOCKS_IN_DECAY));
}

/** Undefined if no decay stands out of the noise. */
export function truncationOf(band: Float64Array, filter: BandSize): Truncation | undefined {
  const blockFrames = blockFramesFor(band, filter);
  const powers = blockPowers(band, blockFrames);
  const floor = findNoiseFloor(powers);
  if (!floor || floor.crossing < 1) return undefined;
  const crossing = Math.round(floor.crossing * blockFrames);
  const tailFrames = (-DB_PER_E_FOLD * blockFrames) / floor.dbPerBlock;
  const endFrame = Math.min(crossing, band.length);
  const isNoise = (DB_PER_E_FOLD * (band.length - crossing)) / tailFrames >= PROOF_OF_NOISE_DB;
  return {
    endFrame,
    noisePower: isNoise ? floor.power : 0,
    tailEnergy: floor.power * Math.exp((crossing - endFrame) / tailFrames) * tailFrames,
    tailFrames,
    peakPower: peakOf([powers]),
  };
}

export function decayCurve(
  band: Float64Array,
  rateHz: number,
  truncation: Omit<Truncation, 'peakPower'>,
): DecayCurve {
  const { endFrame, noisePower, tailEnergy, tailFrames } = truncation;
  const remaining = new Float64Array(endFrame);
  let [sum, energy, moment] = [tailEnergy, tailEnergy, tailEnergy * (endFrame + tailFrames)];
  for (let i = endFrame - 1; i >= 0; i--) {
    const power = band[i] * band[i] - noisePower;
    sum += power;
    moment += power * i;
    // Subtracting the noise must not let the curve rise.
    remaining[i] = energy = Math.max(energy, sum);
  }
  return { rateHz, remaining, energy, centreS: moment / energy / rateHz };
}

/** The curve's level at every `stride`th frame. */
export function levelsOf(
  { remaining, energy }: DecayCurve,
  stride: number,
  from = 0,
  to = remaining.length,
): number[] {
  return Array.from({ length: Math.ceil((to - from) / stride) }, (_, i) =>
    powerToDb(remaining[from + i * stride] / energy),
  );
}

export const depthDbOf = ({ remaining, energy }: DecayCurve): number =>
  powerToDb(energy / remaining[remaining.length - 1]);

/**
 * The least-squares line between two levels: its time for 60 dB, and how far it has fallen at the curve's end.
 * Undefined where the curve jumps through them, or stands level between two lone echoes.
 */
export function fitDecay(
  curve: DecayCurve,
  topDb: number,
  bottomDb: number,
): { timeS: number; fallDb: number } | undefined {
  const { remaining, energy, rateHz } = curve;
  const [from, to] = [topDb, bottomDb].map((limitDb) => {
    const limit = energy * dbToPower(limitDb);
    return remaining.findIndex((rest) => rest < limit);
  });
  if (to - from < msToFrames(SHORTEST_FIT_MS, rateHz)) return undefined;
  const stride = Math.ceil((to - from) / MOST_FITTED_POINTS);
  const levelsDb = levelsOf(curve, stride, from + Math.floor(stride / 2), to);
  const { startDb, dbPerBlock } = fitLine(levelsDb, 0, levelsDb.length);
  const timeS = (-60 * stride) / dbPerBlock / rateHz;
  if (!(timeS > 0 && timeS < LONGEST_DECAY_S)) return undefined;
  return { timeS, fallDb: -startDb - (dbPerBlock * (remaining.length - from)) / stride };
}
