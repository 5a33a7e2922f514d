import { dbToPower, energyOf, meanOf, peakOf, powerToDb, sumOf } from '../levels/level.js';
import { CEILING_SHARE } from '../rooms/faults.js';
import { convolve } from '../spectra/convolve.js';

type Channels = readonly Float32Array[];

const energyIn = (channels: Channels, from?: number, to?: number): number =>
  sumOf(channels.map((channel) => energyOf(channel, from, to)));

const SHORTEST_FLAT = 3;
/** A low tone's crest is flat too, but its neighbours lie closer to it than this. */
const CORNER_SHARE = 1 - 1e-3;

/** How many crests are cut flat at `peak`, wherever a later gain has put that. */
export function flatCrests(samples: Float32Array, peak = peakOf([samples])): number {
  const ceiling = CEILING_SHARE * peak;
  let crests = 0;
  for (let from = 1; from < samples.length; from++) {
    if (Math.abs(samples[from]) <= ceiling) continue;
    const sign = Math.sign(samples[from]);
    let to = from + 1;
    while (to < samples.length && sign * samples[to] > ceiling) to++;
    const corner = Math.min(sign * samples[from - 1], sign * (samples[to] ?? samples[from]));
    if (to - from >= SHORTEST_FLAT && corner < CORNER_SHARE * peak) crests++;
    from = to - 1;
  }
  return crests;
}

const SKETCH_BITS = 5;

/**
 * A count sketch: each sample is added to one of 32 sums with a pseudo-random sign, so that lengths and angles between
 * sounds are about those between their sketches. Silence at a channel's end changes nothing.
 */
export function sketchOf(channels: Channels): number[] {
  const sums = new Float64Array(1 << SKETCH_BITS);
  channels.forEach((channel, index) => {
    let state = Math.imul(index + 1, 0x9e3779b1);
    for (let i = 0; i < channel.length; i++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      sums[(state << 1) >>> (32 - SKETCH_BITS)] += ((state >> 31) | 1) * channel[i];
    }
  });
  return [...sums];
}

/** The gain that brings `a` closest to `b`, and what then remains of `b`, in dB relative to it. */
export function fitSketch(a: number[], b: number[]): { gain: number; residualDb: number } {
  const gain = sumOf(a.map((value, i) => value * b[i])) / (energyOf(a) || 1);
  return {
    gain,
    residualDb: powerToDb(energyOf(b.map((value, i) => value - gain * a[i])) / (energyOf(b) || 1)),
  };
}

/** Left over right in dB, and the correlation of the two without a lag. */
export function earRelation([left, right = left]: Channels): { balanceDb: number; correlation: number } {
  const [l, r] = [energyOf(left), energyOf(right)];
  let product = 0;
  for (let i = 0; i < left.length; i++) product += left[i] * right[i];
  return { balanceDb: powerToDb(l) - powerToDb(r), correlation: product / (Math.sqrt(l * r) || 1) };
}

/** The largest share of a channel's power that is its mean, in dB. */
export function offsetDb(channels: Channels): number {
  const shareOf = (samples: Float32Array): number =>
    samples.reduce((sum, sample) => sum + sample, 0) ** 2 / (samples.length * energyOf(samples) || 1);
  return powerToDb(Math.max(...channels.map(shareOf)));
}

/** A level, and whether it holds still as noise does or falls as a decay does. */
export interface Floor {
  levelDb: number;
  steady: boolean;
}

const PAUSE_STEP_S = 0.05;
/** Over 0.1 s, a decay with a reverberation time under 4 s falls by more. */
const STEADY_PAUSE_DB = 1.5;

/** A signal's quietest 0.2 s, relative to its mean power. */
export function pauseFloor(channels: Channels, sampleRateHz: number): Floor {
  const step = Math.round(PAUSE_STEP_S * sampleRateHz);
  const steps = Array.from({ length: Math.floor(channels[0].length / step) }, (_, i) =>
    energyIn(channels, i * step, (i + 1) * step),
  );
  let quietest: [number, number] | null = null;
  for (let i = 0; i + 4 <= steps.length; i++) {
    const halves: [number, number] = [steps[i] + steps[i + 1], steps[i + 2] + steps[i + 3]];
    if (!quietest || sumOf(halves) < sumOf(quietest)) quietest = halves;
  }
  if (!quietest) return { levelDb: 0, steady: false };
  return {
    levelDb: powerToDb(sumOf(quietest) / (4 * meanOf(steps) || 1)),
    steady: Math.abs(powerToDb(quietest[0]) - powerToDb(quietest[1])) < STEADY_PAUSE_DB,
  };
}

const STEADY_TAIL_DB = 3;

/**
 * What a response holds from 50 % to 90 % of its length, which leaves out a fade at its end. The level is that of the
 * later half of this, spread over the whole length, relative to the response: what is heard when a long sound stops.
 */
export function tailFloor(channels: Channels): Floor {
  const at = (share: number): number => Math.round(share * channels[0].length);
  const [earlier, later] = [energyIn(channels, at(0.5), at(0.7)), energyIn(channels, at(0.7), at(0.9))];
  return {
    levelDb: powerToDb(later / (0.2 * energyIn(channels) || 1)),
    steady: Math.abs(powerToDb(earlier) - powerToDb(later)) < STEADY_TAIL_DB,
  };
}

/** The frames after which a response holds less than `levelDb` of its energy. */
export function framesUntil(channels: Channels, levelDb: number): number {
  let left = energyIn(channels) * dbToPower(levelDb);
  let frames = channels[0].length;
  while (frames > 0 && left >= 0) {
    frames--;
    for (const channel of channels) left -= channel[frames] ** 2;
  }
  return frames + 1;
}

/** How many frames `b` lags `a` at their strongest correlation of either sign, and that correlation's size. */
export function lagBetween(a: Float32Array, b: Float32Array): { frames: number; correlation: number } {
  const products = convolve(a.toReversed(), b);
  let best = 0;
  for (let i = 1; i < products.length; i++) if (Math.abs(products[i]) > Math.abs(products[best])) best = i;
  return {
    frames: best - (a.length - 1),
    correlation: Math.abs(products[best]) / (Math.sqrt(energyOf(a) * energyOf(b)) || 1),
  };
}
