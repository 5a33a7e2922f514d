import { InputError } from '#base';
import type { Signal } from '../datasets/signal.js';
import { dbToGain } from '../levels/level.js';
import type { FrequencyRange } from './bands.js';
import { fadeInPlace } from './samples.js';

export interface SweepOptions extends FrequencyRange {
  sampleRateHz: number;
  durationS: number;
  /** The silence that follows, in which the room rings out. */
  gapS: number;
  /** The peak, in dB re full scale. */
  levelDb: number;
}

export const SWEEP_DEFAULTS: SweepOptions = {
  sampleRateHz: 48_000,
  fromHz: 20,
  toHz: 20_000,
  durationS: 10,
  gapS: 3,
  levelDb: -12,
};

const FADE_IN_S = 0.02;
const FADE_OUT_S = 0.005;

/** Fills in the defaults. At rates below 44.1 kHz the sweep stops at 95 % of Nyquist, unless told otherwise. */
export function sweepOptions(given: Partial<SweepOptions>): SweepOptions {
  const sampleRateHz = given.sampleRateHz ?? SWEEP_DEFAULTS.sampleRateHz;
  const {
    fromHz = SWEEP_DEFAULTS.fromHz,
    toHz = Math.min(SWEEP_DEFAULTS.toHz, 0.475 * sampleRateHz),
    durationS = SWEEP_DEFAULTS.durationS,
    gapS = SWEEP_DEFAULTS.gapS,
    levelDb = SWEEP_DEFAULTS.levelDb,
  } = given;
  if (toHz > sampleRateHz / 2) {
    throw new InputError(
      `A sweep at ${sampleRateHz} Hz cannot reach ${toHz} Hz.`,
      `Stop at ${sampleRateHz / 2} Hz or below, or raise the sample rate.`,
    );
  }
  if (!(fromHz > 0 && 2 * fromHz <= toHz)) {
    throw new InputError(
      `A sweep cannot run from ${fromHz} to ${toHz} Hz.`,
      'Let it start above 0 Hz, and rise by an octave or more.',
    );
  }
  return { sampleRateHz, fromHz, toHz, durationS, gapS, levelDb };
}

/** Farina's (2000) exponential sweep with faded ends, then the gap. Its spectrum is pink. */
export function exponentialSweep(given: Partial<SweepOptions> = {}): Signal {
  const { sampleRateHz, fromHz, toHz, durationS, gapS, levelDb } = sweepOptions(given);
  const frames = Math.round(durationS * sampleRateHz);
  const samples = new Float32Array(frames + Math.round(gapS * sampleRateHz));
  const growthS = durationS / Math.log(toHz / fromHz);
  const gain = dbToGain(levelDb);
  for (let i = 0; i < frames; i++)
    samples[i] = gain * Math.sin(2 * Math.PI * fromHz * growthS * Math.expm1(i / sampleRateHz / growthS));
  const [fadeIn, fadeOut] = [FADE_IN_S, FADE_OUT_S].map((fadeS) =>
    Math.min(fadeS * sampleRateHz, frames / 10),
  );
  fadeInPlace(samples.subarray(0, frames), fadeIn, fadeOut);
  return { sampleRateHz, channels: [samples] };
}
