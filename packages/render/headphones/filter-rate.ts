import { framesOf, resampleSignal, type Signal } from '#dsp';

/** How far the resampler rings to each side, in frames of the lower rate. */
const RINGING_FRAMES = 96;

/**
 * A headphone filter with the same magnitude response at another rate. It then comes about 2 ms later: cutting off
 * what the resampler spreads before the first tap would change the response.
 */
export function headphonesAtRate(filter: Signal, sampleRateHz: number): Signal {
  if (filter.sampleRateHz === sampleRateHz) return filter;
  const ratio = filter.sampleRateHz / sampleRateHz;
  const margin = Math.ceil(RINGING_FRAMES * Math.max(1, ratio));
  const channels = filter.channels.map((taps) => {
    const padded = new Float32Array(framesOf(filter) + 2 * margin);
    padded.set(taps, margin);
    return padded.map((tap) => tap * ratio);
  });
  return resampleSignal({ ...filter, channels }, sampleRateHz);
}
