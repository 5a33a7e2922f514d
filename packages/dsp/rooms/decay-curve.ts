import { msToFrames } from '../datasets/time.js';
import { energyOf, meanOf, peakOf, powerToDb } from '../levels/level.js';
import type { BandFilter } from './band-filters.js';
import { blocksAbove, findNoiseFloor, fitLine } from './noise-floor.js';

const STEP_MS = 0.5;
const SHORTEST_BLOCK_MS = 2;
/** Lundeby et al. ask for 3 to 10 blocks in every 10 dB of decay. */
const BLOCKS_IN_DECAY = 40;
/** Less than this much decay after the crossing, and the "floor" is only the end of a response that was cut short. */
const PROOF_OF_NOISE_DB = 10;
const DB_PER_E_FOLD = 10 / Math.LN10;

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
  stepS: number;
  /** From 0 dB down to where the decay meets the noise or the response ends. */
  levelsDb: number[];
  energy: number;
  /** The first moment of the energy, from the first frame. */
  centreS: number;
}

const blockPowers = (band: Float64Array, frames: number): number[] =>
  Array.from(
    { length: Math.floor(band.length / frames) },
    (_, i) => energyOf(band, i * frames, (i + 1) * frames) / frames,
  );

function blockFramesFor(band: Float64Array, { rateHz, widthHz }: BandFilter): number {
  const shortest = Math.max(msToFrames(SHORTEST_BLOCK_MS, rateHz), Math.round(rateHz / widthHz));
  const powers = blockPowers(band, shortest);
  const peakDb = powerToDb(peakOf([powers]));
  const lastDb = powerToDb(meanOf(powers.slice(Math.floor(0.9 * powers.length))));
  const decayBlocks = blocksAbove(powers.map(powerToDb), Math.max(lastDb + 5, peakDb - 60));
  return Math.max(shortest, Math.round((shortest * decayBlocks) / BLOCKS_IN_DECAY));
}

/** Undefined if no decay stands out of the noise. */
export function truncationOf(band: Float64Array, filter: BandFilter): Truncation | undefined {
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
  const stepFrames = msToFrames(STEP_MS, rateHz);
  const remaining = new Array<number>(Math.ceil(endFrame / stepFrames)).fill(0);
  let [sum, energy, moment] = [tailEnergy, tailEnergy, tailEnergy * (endFrame + tailFrames)];
  for (let i = endFrame - 1; i >= 0; i--) {
    const power = band[i] * band[i] - noisePower;
    sum += power;
    moment += power * i;
    // Subtracting the noise must not let the curve rise.
    if (i % stepFrames === 0) remaining[i / stepFrames] = energy = Math.max(energy, sum);
  }
  return {
    stepS: stepFrames / rateHz,
    levelsDb: remaining.map((rest) => powerToDb(rest / energy)),
    energy,
    centreS: moment / energy / rateHz,
  };
}

export const depthDbOf = ({ levelsDb }: DecayCurve): number => -levelsDb[levelsDb.length - 1];

/** The least-squares line between two levels: its time for 60 dB, and how far it has fallen at the curve's end. */
export function fitDecay(
  { levelsDb, stepS }: DecayCurve,
  topDb: number,
  bottomDb: number,
): { timeS: number; fallDb: number } | undefined {
  const [from, to] = [topDb, bottomDb].map((limitDb) => levelsDb.findIndex((levelDb) => levelDb < limitDb));
  if (to - from < 3) return undefined;
  const { startDb, dbPerBlock } = fitLine(levelsDb, from, to);
  // Between two lone echoes the curve is level.
  if (!(levelsDb[to - 1] < levelsDb[from] - 0.01)) return undefined;
  return { timeS: (-60 * stepS) / dbPerBlock, fallDb: -startDb - dbPerBlock * levelsDb.length };
}
