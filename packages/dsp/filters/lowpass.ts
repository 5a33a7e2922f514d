import type { Signal } from '../datasets/signal.js';
import { convolve } from '../spectra/convolve.js';
import { kaiserLowpass } from './windowed-sinc.js';

/** ITU-R BS.1534-3, 5.1: flat to 3.5 kHz, and down at 4 kHz. */
const STOP_TO_PASS = 4 / 3.5;
const ATTENUATION_DB = 60;
/** In cycles a frame. Closer to Nyquist there is no room for a slope. */
const HIGHEST_PASS_EDGE = 0.49;

/**
 * The MUSHRA anchor filter: zero-phase, so that the result has the signal's timing and length.
 * A signal whose rate leaves nothing to remove is returned as it is.
 */
export function lowpassSignal(signal: Signal, cutoffHz: number): Signal {
  const passEdge = cutoffHz / signal.sampleRateHz;
  if (passEdge > HIGHEST_PASS_EDGE) return signal;
  const { reach, at } = kaiserLowpass(passEdge, Math.min(0.5, passEdge * STOP_TO_PASS), ATTENUATION_DB);
  const taps = Float64Array.from({ length: 2 * reach + 1 }, (_, i) => at(i - reach));
  const channels = signal.channels.map(
    (channel) => new Float32Array(convolve(channel, taps).subarray(reach, reach + channel.length)),
  );
  return { ...signal, channels };
}
