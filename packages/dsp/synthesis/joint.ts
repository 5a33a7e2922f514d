import { InputError } from '#base';
import { type BrirSet, type EarPair, responseAt } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { framesToMs, msToFrames } from '../datasets/time.js';
import { energyOf } from '../levels/level.js';
import type { Frontal } from '../rooms/frontal.js';

const FADE_MS = 3;

/** The frames over which an early part gives way to a late one. */
export interface Joint {
  start: number;
  end: number;
}

export function fadeFrom(start: number, rateHz: number): Joint {
  return { start, end: start + msToFrames(FADE_MS, rateHz) };
}

/** The joint that starts `timeMs` after the frontal onset. `what` names that time to the user. */
export function jointAt({ pair, rateHz, onset }: Frontal, timeMs: number, what: string): Joint {
  const joint = fadeFrom(onset + msToFrames(timeMs, rateHz), rateHz);
  const frames = soundingFrames(pair);
  if (joint.end < frames) return joint;
  const lengthMs = Math.floor(framesToMs(frames - onset, rateHz));
  throw new InputError(
    `${what} of ${timeMs} ms leaves nothing of the response, which ends ${lengthMs} ms after its onset.`,
    'Choose an earlier time, or use longer responses.',
  );
}

/** The length without trailing digital silence. */
export const soundingFrames = ([left, right]: EarPair): number =>
  left.findLastIndex((sample, i) => sample !== 0 || right[i] !== 0) + 1;

/** The late part's gain at a frame of the joint. The early part's is the root of what remains of 1. */
export const lateGain = ({ start, end }: Joint, frame: number): number =>
  Math.sin((Math.PI / 2) * Math.min(1, Math.max(0, (frame - start + 0.5) / (end - start))));

/** A copy that is silent before the joint and fades in over it. */
export function fadedIn(samples: Float32Array | Float64Array, joint: Joint): Float32Array {
  const result = new Float32Array(samples).fill(0, 0, joint.start);
  for (let i = joint.start; i < joint.end; i++) result[i] *= lateGain(joint, i);
  return result;
}

/** Each orientation of `early` up to the joint, then `late`, which is held once. */
export function joinTail(early: BrirSet, late: EarPair, joint: Joint, dropEarly: boolean): BrirSet {
  const lateStart = eachEar((side) => late[side].subarray(0, joint.end));
  const own = early.own.map((_, index) => {
    if (dropEarly) return eachEar((side) => fadedIn(lateStart[side], joint));
    const pair = responseAt(early, index);
    return eachEar((side) => crossfade(pair[side], lateStart[side], joint));
  });
  return { ...early, kind: 'sbrir', own, sharedTail: eachEar((side) => late[side].slice(joint.end)) };
}

/** Keeps the power whatever the parts have in common: unrelated ones add in power, equal ones in gain. */
export function crossfade(early: Float32Array, late: Float32Array, joint: Joint): Float32Array {
  const { start, end } = joint;
  const result = early.slice(0, end);
  const alike = Math.max(0, correlation(early.subarray(start, end), late.subarray(start, end)));
  for (let i = start; i < end; i++) {
    const rising = lateGain(joint, i);
    const falling = Math.sqrt(1 - rising ** 2);
    result[i] = (falling * early[i] + rising * late[i]) / Math.sqrt(1 + 2 * alike * rising * falling);
  }
  return result;
}

function correlation(a: Float32Array, b: Float32Array): number {
  const scale = Math.sqrt(energyOf(a) * energyOf(b));
  return scale > 0 ? a.reduce((sum, sample, i) => sum + sample * b[i], 0) / scale : 0;
}
