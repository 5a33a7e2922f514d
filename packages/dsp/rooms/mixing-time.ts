import { msToFrames } from '../datasets/time.js';
import { energyOf, meanOf } from '../levels/level.js';
import { SPEED_OF_SOUND_M_PER_S } from '../simulation/sphere-head.js';
import type { Ear, RoomResponse } from './criteria.js';
import { onsetFrame } from './onset.js';

/** 1024 frames at 44.1 kHz, the window to which Lindau's regression belongs. */
const WINDOW_MS = 23.2;
const LONGEST_MS = 500;
/** erfc(1/√2): the share of Gaussian noise that lies beyond one standard deviation. */
const GAUSSIAN_SHARE = 0.3173105;

/** The normalised echo density of Abel and Huang (AES 121, 2006). Value i belongs to i ms after the onset. */
export function echoDensity(ears: RoomResponse, sampleRateHz: number, ear: Ear = 'left'): number[] {
  const onset = onsetFrame(ears);
  const chosen = ear === 'mean' ? ears : [ears[ear === 'left' ? 0 : ears.length - 1]];
  const half = msToFrames(WINDOW_MS / 2, sampleRateHz);
  const profile: number[] = [];
  for (let timeMs = 0; timeMs <= LONGEST_MS; timeMs++) {
    const centre = onset + msToFrames(timeMs, sampleRateHz);
    if (centre + half > ears[0].length) break;
    const windows = chosen.map((samples) => samples.subarray(Math.max(0, centre - half), centre + half));
    profile.push(meanOf(windows.map((window) => outliersOf(window, 2 * half))) / (2 * half) / GAUSSIAN_SHARE);
  }
  return profile;
}

function outliersOf(window: Float32Array, frames: number): number {
  const deviation = Math.sqrt(energyOf(window) / frames);
  return window.reduce((count, sample) => count + Number(Math.abs(sample) > deviation), 0);
}

export interface RoomFacts {
  volumeM3?: number;
  surfaceM2?: number;
  /** The reverberation time at 500 Hz. */
  t500S?: number | null;
  /** As `echoDensity` gives it. */
  echoDensity?: readonly number[];
}

/** In ms; null where a predictor lacks what it needs. `abel`, where the echo density first reaches 1, feeds `lindauData`. */
export type MixingTimes = Record<
  'cremer' | 'rubak' | 'hidaka' | 'lindauModel' | 'lindauData' | 'abel',
  number | null
>;

/** As collected by Lindau, Kosanke and Weinzierl (JAES 60, 2012); theirs are the regressions for 95 % of listeners. */
export function mixingTimes({
  volumeM3,
  surfaceM2,
  t500S,
  echoDensity: profile = [],
}: RoomFacts): MixingTimes {
  const abel = profile.findIndex((density) => density >= 1);
  const lindauData = 1.8 * abel - 38;
  return {
    cremer: volumeM3 ? Math.sqrt(volumeM3) : null,
    rubak: volumeM3 && surfaceM2 ? (4 * ((4 * volumeM3) / surfaceM2) * 1000) / SPEED_OF_SOUND_M_PER_S : null,
    hidaka: t500S ? 80 * t500S : null,
    lindauModel: volumeM3 ? 0.0117 * volumeM3 + 50.1 : null,
    lindauData: lindauData > 0 ? lindauData : null,
    abel: abel < 0 ? null : abel,
  };
}
