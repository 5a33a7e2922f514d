import { dbToGain, peakOf } from '../levels/level.js';

/**
 * The first frame at which either ear, or the one microphone, comes within 20 dB of the peak (ISO 3382-1, A.3.4);
 * 0 for silence.
 */
export function onsetFrame([left, right = left]: readonly Float32Array[]): number {
  const threshold = peakOf([left, right]) * dbToGain(-20);
  return Math.max(
    0,
    left.findIndex((sample, i) => Math.max(Math.abs(sample), Math.abs(right[i])) >= threshold),
  );
}
