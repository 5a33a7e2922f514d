import { InputError } from '#base';
import { type BrirSet, type EarPair, frontalIndex, responseAt } from '../datasets/brir-set.js';
import { msToFrames } from '../datasets/time.js';
import { dbToPower, energyOf, peakOf } from '../levels/level.js';
import { onsetFrame } from './onset.js';

/** The response with the head facing the front, from which a set's times are counted. */
export interface Frontal {
  pair: EarPair;
  rateHz: number;
  onset: number;
}

export function frontalOf(set: BrirSet): Frontal {
  const pair = responseAt(set, frontalIndex(set));
  const peak = peakOf(pair);
  if (!(peak > 0 && peak < Infinity)) {
    const fault = peak === 0 ? 'is silent' : 'holds samples that are not numbers';
    throw new InputError(
      `The frontal response ${fault}.`,
      'Check that this is the right set, or export it again.',
    );
  }
  return { pair, rateHz: set.sampleRateHz, onset: onsetFrame(pair) };
}

export const pairEnergy = (pair: readonly ArrayLike<number>[], from?: number, to?: number): number =>
  energyOf(pair[0], from, to) + energyOf(pair[1], from, to);

/** Whether anything after the direct sound stands out of the noise at the response's end. */
export function isReverberant({ pair, rateHz, onset }: Frontal): boolean {
  const frames = pair[0].length;
  const lastTenth = Math.floor(0.9 * frames);
  const from = onset + msToFrames(15, rateHz);
  const to = Math.min(lastTenth, onset + msToFrames(100, rateHz));
  const reverberation = pairEnergy(pair, from, to);
  const noise = (pairEnergy(pair, lastTenth) * (to - from)) / (frames - lastTenth);
  return reverberation > 2 * noise && reverberation > pairEnergy(pair) * dbToPower(-50);
}

export function requireReverberation(frontal: Frontal): void {
  if (isReverberant(frontal)) return;
  throw new InputError(
    'The frontal response has no decay after its direct sound: it is anechoic, or noise.',
    'Use responses that were measured in a room.',
  );
}
