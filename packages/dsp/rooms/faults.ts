import { InputError } from '#base';
import { peakOf } from '../levels/level.js';
import { requireSound, type RoomResponse } from './criteria.js';
import { isReverberant } from './frontal.js';
import { onsetFrame } from './onset.js';

/** Takes in both ends of the 16-bit range, which are one step apart. */
export const CEILING_SHARE = 1 - 4e-5;
/** A sound peak, even in both ears, has fewer samples at the ceiling. */
const FEWEST_CLIPPED = 3;

/** How many samples lie on a ceiling, wherever a later gain has put it; 0 if the response is not clipped. */
export function clippedSamples(ears: RoomResponse): number {
  const counts = ears.map((samples) => {
    const ceiling = CEILING_SHARE * peakOf([samples]);
    return samples.reduce((count, sample) => count + Number(Math.abs(sample) > ceiling), 0);
  });
  return counts.reduce((sum, count) => sum + (count >= FEWEST_CLIPPED ? count : 0), 0);
}

export function requireSoundInEachEar(ears: RoomResponse): void {
  requireSound(ears);
  const silent = ears.findIndex((samples) => peakOf([samples]) === 0);
  if (silent >= 0) {
    throw new InputError(
      `The ${silent === 0 ? 'left' : 'right'} ear is silent.`,
      'Export the response again, as a one-channel WAV if it is of one microphone.',
    );
  }
}

/** Refuses what cannot be a room's response. */
export function requireRoom(ears: RoomResponse, rateHz: number): void {
  requireSoundInEachEar(ears);
  const pair: [Float32Array, Float32Array] = [ears[0], ears[1] ?? ears[0]];
  if (isReverberant({ pair, rateHz, onset: onsetFrame(pair) })) return;
  throw new InputError(
    'The response has no decay after its direct sound: it is anechoic, as an HRIR is, or noise.',
    'Use a response that was measured in a room.',
  );
}
