// The layout of the SoundScape Renderer: channels 2k and 2k + 1 are the ears at a head yaw of k * 360 / N.
import { InputError } from '#base';
import { type BrirSet, responseAt, type Signal, wrapDeg } from '#dsp';
import type { Warn } from '../warn.js';
import { assembleSet } from './assemble.js';
import type { SetOptions, StatedSet } from './stated-set.js';

const MOST_STEPS = 720;
const TOLERANCE_DEG = 1e-3;

export function setFromSsrLayout(
  { sampleRateHz, channels }: Signal,
  options: SetOptions,
  warn: Warn,
): BrirSet {
  if (channels.length === 1 && options.takesMono) {
    const twice = { sampleRateHz, channels: [channels[0], channels[0]] };
    return { ...setFromSsrLayout(twice, {}, warn), kind: 'rir' };
  }
  if (channels.length % 2 === 1) {
    throw new InputError(
      `It has ${channels.length} channel${channels.length > 1 ? 's' : ''}, so it is no binaural set.`,
      'Use a WAV with a left and a right channel for each head orientation.',
    );
  }
  const count = channels.length / 2;
  const responses: StatedSet['responses'] = Array.from({ length: count }, (_, k) => ({
    label: `channels ${2 * k + 1} and ${2 * k + 2}`,
    angleDeg: (k * 360) / count,
    pitchDeg: 0,
    ears: [channels[2 * k], channels[2 * k + 1]],
  }));
  return assembleSet({ sampleRateHz, angles: 'head', responses }, options, warn);
}

export function setToSsrLayout(set: BrirSet, warn: Warn): Signal {
  const all = set.orientations.map((orientation, index) => ({ ...orientation, index }));
  const { pitchDeg } = all.reduce((a, b) => (Math.abs(b.pitchDeg) < Math.abs(a.pitchDeg) ? b : a));
  const level = all.filter((each) => Math.abs(each.pitchDeg - pitchDeg) < 1);
  if (level.length < all.length || Math.abs(pitchDeg) >= 1) {
    warn(`A WAV holds yaw only: the orientations at pitch ${pitchDeg}° were written. SOFA keeps pitch.`);
  }
  const count = stepsFor(level.map((each) => each.yawDeg));
  if (count !== level.length || !level.every((each) => isOnGrid(each.yawDeg, count))) {
    warn(
      `A WAV needs even steps over the full circle: each of its ${count} directions got the nearest of ` +
        `${level.length} orientations. SOFA keeps the set as it is.`,
    );
  }
  const responses = level.map((each) => responseAt(set, each.index));
  const channels = Array.from({ length: count }, (_, k) => {
    const distances = level.map((each) => Math.abs(wrapDeg(each.yawDeg - (k * 360) / count)));
    return responses[distances.indexOf(Math.min(...distances))];
  });
  return { sampleRateHz: set.sampleRateHz, channels: channels.flat() };
}

function isOnGrid(yawDeg: number, count: number): boolean {
  const stepDeg = 360 / count;
  return Math.abs(yawDeg - stepDeg * Math.round(yawDeg / stepDeg)) < TOLERANCE_DEG;
}

/** The fewest even steps that meet every yaw, or else steps of one degree. */
function stepsFor(yawsDeg: number[]): number {
  for (let count = yawsDeg.length; count <= Math.max(MOST_STEPS, yawsDeg.length); count++) {
    if (yawsDeg.every((yawDeg) => isOnGrid(yawDeg, count))) return count;
  }
  return 360;
}
