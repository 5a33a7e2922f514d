import type { Signal } from '../datasets/signal.js';
import { energyOf } from '../levels/level.js';
import type { FrequencyRange } from './bands.js';
import type { KnownSweep } from './deconvolve.js';

/** When a rising sweep passes each frequency. */
export interface SweepCourse {
  /** The group delay, in frames of the sweep's file. */
  frameAt(hz: number): number;
  /** For an exponential sweep, the frames in which its frequency grows by the factor e. */
  growthFrames?: number;
}

/** An exponential sweep keeps this close to its line, as a share of its length. */
const STRAIGHT = 0.003;
const POINTS = 41;

/**
 * A rising sweep passes a frequency when it has spent the share of its energy that lies below it. Noise and falling
 * sweeps have no course.
 */
export function courseOf({
  samples,
  startFrame,
  endFrame,
  spectrum,
  range,
}: KnownSweep): SweepCourse | undefined {
  const middle = (startFrame + endFrame) >> 1;
  if (crossings(samples, middle, endFrame) < 1.2 * crossings(samples, startFrame, middle)) return undefined;
  const { powers, binHz } = spectrum;
  const frames = new Float64Array(powers.length);
  const scale = energyOf(samples) / powers.reduce((sum, power) => sum + power);
  let [below, spent, frame] = [0, 0, 0];
  for (let k = 0; k < powers.length; k++) {
    below += scale * powers[k];
    while (frame < endFrame && spent + samples[frame] ** 2 < below) spent += samples[frame++] ** 2;
    frames[k] = frame;
  }
  const frameAt = (hz: number): number => frames[Math.min(Math.round(hz / binHz), frames.length - 1)];

  // The ends are left out for their fades, and more of the bass, where a period is long.
  const span = Math.log(range.toHz / range.fromHz);
  const offsets = Array.from({ length: POINTS }, (_, i) => 0.7 * span * (i / (POINTS - 1) - 0.5));
  const times = offsets.map((offset) => frameAt(range.fromHz * Math.exp(0.55 * span + offset)));
  const mean = times.reduce((sum, time) => sum + time) / POINTS;
  const slope = times.reduce((sum, time, i) => sum + time * offsets[i], 0) / energyOf(offsets);
  const isStraight = times.every(
    (time, i) => Math.abs(time - mean - slope * offsets[i]) < STRAIGHT * (endFrame - startFrame),
  );
  // The slope has to hold to the ends too, which a shelf in the bass would break.
  const fillsFile =
    Math.abs(frameAt(range.fromHz * Math.exp(0.1 * span)) - mean + 0.45 * span * slope) < 0.02 * span * slope;
  return { frameAt, growthFrames: isStraight && fillsFile ? slope : undefined };
}

/** How far harmonic `order` lands ahead of the linear response at the frequency `hz` that it has itself. */
export const harmonicLeadFrames = (
  { frameAt, growthFrames }: SweepCourse,
  order: number,
  hz: number,
): number => (growthFrames ? growthFrames * Math.log(order) : frameAt(hz) - frameAt(hz / order));

function crossings(samples: Float32Array, from: number, to: number): number {
  let count = 0;
  for (let i = from + 1; i < to; i++) if (samples[i] > 0 !== samples[i - 1] > 0) count++;
  return count;
}

/** The sounding part of a sweep's file, with the figures that an exponential sweep of its kind is made from. */
export function describeSweep(
  sweep: KnownSweep,
  sampleRateHz: number,
): FrequencyRange & { sounding: Signal; durationS: number } {
  const { samples, startFrame, endFrame, range } = sweep;
  const sounding = { sampleRateHz, channels: [samples.subarray(startFrame, endFrame)] };
  const plain = { ...range, sounding, durationS: (endFrame - startFrame) / sampleRateHz };
  const course = courseOf(sweep);
  if (!course?.growthFrames) return plain;
  const { growthFrames } = course;
  const middleHz = Math.sqrt(range.fromHz * range.toHz);
  const hzAt = (frame: number): number =>
    middleHz * Math.exp((frame - course.frameAt(middleHz)) / growthFrames);
  const toHz = Math.min(hzAt(endFrame), sampleRateHz / 2);
  return { ...plain, toHz, fromHz: toHz * Math.exp((startFrame - endFrame) / growthFrames) };
}
