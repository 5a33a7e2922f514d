import { bandpass, filterInPlace } from '../filters/biquad.js';

const ORDER = 8;

/** A delay, then the impulse response of a Butterworth band-pass with 16 poles. One polynomial would be ill-conditioned. */
export function bandPassTarget(
  [lowHz, highHz]: number[],
  rateHz: number,
  delayFrames: number,
  frames: number,
): Float64Array {
  const pulse: Float64Array = new Float64Array(frames).fill(1, delayFrames, delayFrames + 1);
  return bandpass(lowHz / rateHz, highHz / rateHz, ORDER).reduce(filterInPlace, pulse);
}
