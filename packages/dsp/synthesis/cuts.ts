import { type BrirSet, emptyEarPair, responseAt } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { msToFrames } from '../datasets/time.js';
import { energyOf, gainBetween } from '../levels/level.js';
import { frontalOf, pairEnergy } from '../rooms/frontal.js';
import { fadedIn, fadeFrom, jointAt, lateGain } from './joint.js';

/** Long enough for the direct sound to reach both ears. */
const DIRECT_MS = 2.5;

/** Silences every response up to `beforeMs` after the frontal onset. What is left keeps its time. */
export function trimSet(set: BrirSet, beforeMs: number): BrirSet {
  const joint = jointAt(frontalOf(set), beforeMs, 'A cut');
  const split = Math.max(joint.end, set.own[0][0].length);
  const own = set.own.map((_, index) => {
    const pair = responseAt(set, index);
    return eachEar((side) => fadedIn(pair[side].subarray(0, split), joint));
  });
  const whole = responseAt(set, 0);
  return { ...set, own, sharedTail: eachEar((side) => whole[side].slice(split)) };
}

/**
 * The frontal response with both ears alike. A sum of the ears would comb the direct sound and lose 3 dB of the
 * reverberation, so it is the ear with the stronger direct sound, each part scaled to the mean of both ears.
 */
export function monoRoom(set: BrirSet): BrirSet {
  const { pair, rateHz, onset } = frontalOf(set);
  const joint = fadeFrom(onset + msToFrames(DIRECT_MS, rateHz), rateHz);
  const ear = pair[energyOf(pair[1], 0, joint.start) > energyOf(pair[0], 0, joint.start) ? 1 : 0];
  const gainOf = (from: number, to?: number): number =>
    gainBetween(energyOf(ear, from, to), pairEnergy(pair, from, to) / 2);
  const [direct, reverberant] = [gainOf(0, joint.start), gainOf(joint.start)];
  const mono = ear.map((sample, i) => sample * (direct + (reverberant - direct) * lateGain(joint, i) ** 2));
  return {
    ...set,
    orientations: [{ yawDeg: 0, pitchDeg: 0 }],
    own: [[mono, mono.slice()]],
    sharedTail: emptyEarPair(),
  };
}
