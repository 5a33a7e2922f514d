import type { EarPair } from '../datasets/brir-set.js';
import { dbToGain, peakOf } from '../levels/level.js';

/** The first frame at which either ear comes within 20 dB of the peak (ISO 3382-1, A.3.4); 0 for silence. */
export function onsetFrame(pair: EarPair): number {
  const threshold = peakOf(pair) * dbToGain(-20);
  const [left, right] = pair;
  return Math.max(
    0,
    left.findIndex((sample, i) => Math.max(Math.abs(sample), Math.abs(right[i])) >= threshold),
  );
}
