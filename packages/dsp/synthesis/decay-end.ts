import { energyOf, powerToDb, sumOf } from '../levels/level.js';
import { DB_PER_E_FOLD, type Truncation, truncationOf } from '../rooms/decay-curve.js';
import { clamp } from './numbers.js';
import type { Subband } from './subbands.js';

/** A description ends this far above the noise floor, where the noise can still be subtracted safely. */
const HEADROOM_DB = 3;
/** Decay times of 50 ms and of 20 s. */
const FASTEST_DB_PER_S = -1200;
const SLOWEST_DB_PER_S = -3;
/** A tail goes on from the level of the last cell, which so must not be the direct sound's. */
const SHORTEST_MS = 20;
/** The reverberation starts here, clear of the direct sound. */
const REVERBERATION_MS = 10;
/** From the first quarter of a reverberation to its last. With less, Lundeby's iteration takes a pause for the floor. */
const LEAST_FALL_DB = 30;
/** From the third quarter to the last. */
const STILL_FALLING_DB = 1;

/** Where a band's decay nears the noise, each ear's noise power, and how the decay would go on. */
export interface DecayEnd {
  endMs: number;
  noises: number[];
  tailDbPerS: number;
}

/** The level of both ears in each quarter of the reverberation. */
function quartersDb(band: Subband, powers: Float64Array[], lastMs: number): number[] {
  const edge = (n: number): number => band.indexAt(REVERBERATION_MS + (n * (lastMs - REVERBERATION_MS)) / 4);
  return [0, 1, 2, 3].map((n) =>
    powerToDb(sumOf(powers.map((ear) => ear.subarray(edge(n), edge(n + 1)).reduce((a, b) => a + b, 0)))),
  );
}

/** Whether a band's decay is still young where the response ends. The band must be wide enough to be steady. */
export function isCutShort(band: Subband, powers: Float64Array[], lastMs: number): boolean {
  const [first, , third, last] = quartersDb(band, powers, lastMs);
  return first - last < LEAST_FALL_DB && third - last > STILL_FALLING_DB;
}

/** In a response that was cut short, a band that has not fallen far has no noise floor, and lasts to the end. */
export function cutDecayOf(band: Subband, powers: Float64Array[], lastMs: number): DecayEnd | undefined {
  const [first, second, , last] = quartersDb(band, powers, lastMs);
  if (first - last >= LEAST_FALL_DB) return undefined;
  const dbPerS = (2000 * (last - second)) / (lastMs - REVERBERATION_MS);
  return { endMs: lastMs, noises: [0, 0], tailDbPerS: clamp(dbPerS, FASTEST_DB_PER_S, SLOWEST_DB_PER_S) };
}

/** `powers` are each ear's, and hold sound up to `lastMs`. */
export function decayEndOf(band: Subband, powers: Float64Array[], lastMs: number): DecayEnd {
  const first = band.indexAt(0);
  const [left, right] = powers.map((ear) => ear.subarray(first, band.indexAt(lastMs)).map(Math.sqrt));
  const both = left.map((magnitude, i) => Math.sqrt(magnitude ** 2 + right[i] ** 2));
  const { endFrame, noisePower, tailFrames } = truncationOf(both, band) ?? withoutDecay(both, band);
  const headroom = noisePower > 0 ? (HEADROOM_DB / DB_PER_E_FOLD) * tailFrames : 0;
  const noiseFrom = Math.min(endFrame, Math.floor(0.9 * both.length));
  const endMs = band.timeMsAt(first + Math.round(Math.max(endFrame / 2, endFrame - headroom)));
  return {
    endMs: Math.max(endMs, Math.min(SHORTEST_MS, lastMs)),
    noises: [left, right].map(
      (ear) => (noisePower * energyOf(ear, noiseFrom)) / (energyOf(both, noiseFrom) || 1),
    ),
    tailDbPerS: clamp((-DB_PER_E_FOLD * band.rateHz) / tailFrames, FASTEST_DB_PER_S, SLOWEST_DB_PER_S),
  };
}

/** A band of noise or of lone arrivals lasts for as long as it stays, on balance, well above its last tenth. */
function withoutDecay(
  magnitudes: Float64Array,
  band: Subband,
): Pick<Truncation, 'endFrame' | 'noisePower' | 'tailFrames'> {
  const lastTenth = Math.floor(0.9 * magnitudes.length);
  const noisePower = energyOf(magnitudes, lastTenth) / Math.max(1, magnitudes.length - lastTenth);
  let [endFrame, best, sum] = [0, 0, 0];
  magnitudes.forEach((magnitude, i) => {
    sum += magnitude ** 2 - 3 * noisePower;
    if (sum > best) [endFrame, best] = [i + 1, sum];
  });
  return { endFrame, noisePower, tailFrames: (-DB_PER_E_FOLD * band.rateHz) / FASTEST_DB_PER_S };
}
