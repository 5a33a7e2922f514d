import { emptyEarPair } from '../datasets/brir-set.js';
import { noise } from './signals.js';

export const setOf = (own, sampleRateHz = 48000) => ({
  kind: 'brir',
  simulated: false,
  sampleRateHz,
  orientations: own.map((_, i) => ({ yawDeg: 10 * i, pitchDeg: 0 })),
  own,
  sharedTail: emptyEarPair(),
});

export const ONSET = 480;

/** An impulse, then white noise with a known decay time, coherence, right-ear gain and noise floor. */
export function decayingPair({
  seed = 1,
  rateHz = 48000,
  decayS = 0.6,
  coherence = 0,
  rightGain = 1,
  floor = 0,
} = {}) {
  const [a, b, ...floors] = [0, 1, 2, 3].map((part) => noise(rateHz, 10 * seed + part));
  const [u, v] = [Math.sqrt((1 + coherence) / 2), Math.sqrt((1 - coherence) / 2)];
  return [1, -1].map((sign, side) =>
    a.map((_, i) => {
      const tail = 0.02 * (u * a[i] + sign * v * b[i]) * 1000 ** (-(i - ONSET) / rateHz / decayS);
      const sound = i < ONSET ? 0 : i === ONSET ? 1 : tail;
      return sound * (side === 1 ? rightGain : 1) + floor * floors[side][i];
    }),
  );
}
