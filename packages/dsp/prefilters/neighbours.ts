import type { Random } from '#base';
import { dbToPower, energyOf, gainBetween, multiplyInPlace, scaleInPlace } from '../levels/level.js';
import { SPEED_OF_SOUND_M_PER_S } from '../simulation/sphere-head.js';
import { fftSizeFor, RealFft } from '../spectra/fft.js';
import { addScaled } from '../spectra/vectors.js';
import { changePowers } from './terms/movement.js';
import { arrivalOf } from './windows.js';

export interface NeighbourOptions {
  rateHz: number;
  distanceM: number;
  decayTimeS: number;
  /** How much weaker than the response its change is. */
  mismatchDb: number;
}

/** Noise with the spectrum of a move's change, and the room's decay. */
export function randomChange(
  response: Float64Array,
  options: NeighbourOptions,
  random: Random,
): Float64Array {
  const { rateHz, distanceM, decayTimeS, mismatchDb } = options;
  const fft = RealFft.of(fftSizeFor(response.length));
  const noise = fft.forward(new Float64Array(fft.size).map(() => random.normal()));
  const gains = changePowers(response, fft, rateHz, distanceM).map(Math.sqrt);
  for (const part of [noise.re, noise.im]) multiplyInPlace(part, gains);
  const [arrival, reach] = [arrivalOf(response), (distanceM * rateHz) / SPEED_OF_SOUND_M_PER_S];
  const shaped = fft
    .inverse(noise)
    .subarray(0, response.length)
    .map((sample, n) =>
      n < arrival - reach
        ? 0
        : sample * 10 ** ((-3 * Math.max(0, n - arrival - reach)) / (decayTimeS * rateHz)),
    );
  const mean = shaped.reduce((a, b) => a + b) / shaped.length;
  const change = shaped.map((sample) => sample - mean);
  scaleInPlace(change, gainBetween(energyOf(change), energyOf(response) * dbToPower(-mismatchDb)));
  return change;
}

/** A simulated response a small distance away, with the same energy. */
export function syntheticNeighbour(
  response: Float64Array,
  options: NeighbourOptions,
  random: Random,
): Float64Array {
  const neighbour = randomChange(response, options, random);
  addScaled(neighbour, response, 1);
  scaleInPlace(neighbour, gainBetween(energyOf(neighbour), energyOf(response)));
  return neighbour;
}

/** From how the energy falls between the second and the last quarter of a response's decay; rough, but always there. */
export function roughDecayTimeS(response: Float64Array, rateHz: number): number {
  const decay = response.subarray(arrivalOf(response));
  const quarter = Math.floor(Math.min(decay.length, 0.3 * rateHz) / 4);
  const fallDb =
    10 * Math.log10(energyOf(decay, quarter, 2 * quarter) / energyOf(decay, 3 * quarter, 4 * quarter));
  return fallDb > 1 && fallDb < Infinity ? (120 * quarter) / rateHz / fallDb : 1;
}
