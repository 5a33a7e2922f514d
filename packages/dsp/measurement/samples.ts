import { InputError } from '#base';
import { framesOf, type Signal } from '../datasets/signal.js';
import type { Samples } from '../spectra/vectors.js';
import { ramp } from '../synthesis/filters.js';

export function fadeInPlace<Faded extends Samples>(
  samples: Faded,
  inFrames: number,
  outFrames: number,
): Faded {
  const { length } = samples;
  for (let i = 0; i < Math.min(inFrames, length); i++) samples[i] *= ramp((i + 0.5) / inFrames);
  for (let i = 0; i < Math.min(outFrames, length); i++)
    samples[length - 1 - i] *= ramp((i + 0.5) / outFrames);
  return samples;
}

export const hannInPlace = (samples: Float64Array): Float64Array =>
  fadeInPlace(samples, samples.length / 2, samples.length / 2);

/** A copy of `frames` frames of a circular buffer. `from` may be negative. */
export function stretchOf(whole: Float64Array, from: number, frames: number): Float64Array {
  const stretch = new Float64Array(frames);
  const first = ((from % whole.length) + whole.length) % whole.length;
  for (let i = 0; i < frames; i++) stretch[i] = whole[(first + i) % whole.length];
  return stretch;
}

/** The mean of takes that began on the same frame, as long as the shortest. */
export function averageTakes(takes: readonly Signal[]): Signal {
  const [{ sampleRateHz, channels }] = takes;
  if (takes.length === 1) return takes[0];
  if (takes.some((take) => take.sampleRateHz !== sampleRateHz || take.channels.length !== channels.length)) {
    throw new InputError(
      'The takes differ in their sample rates or numbers of channels.',
      'Average only takes of one setup.',
    );
  }
  const frames = Math.min(...takes.map(framesOf));
  const means = channels.map((_, channel) => {
    const sum = new Float64Array(frames);
    for (const take of takes)
      for (let i = 0; i < frames; i++) sum[i] += take.channels[channel][i] / takes.length;
    return Float32Array.from(sum);
  });
  return { sampleRateHz, channels: means };
}

/** The signal `count` times, end to end. */
export function repeatSignal(signal: Signal, count: number): Signal {
  const channels = signal.channels.map((period) => {
    const whole = new Float32Array(count * period.length);
    for (let turn = 0; turn < count; turn++) whole.set(period, turn * period.length);
    return whole;
  });
  return { ...signal, channels };
}

/** Takes of `frames` each, from a recording of an excitation that was played every `periodFrames`. */
export function splitPeriods(
  recording: Signal,
  periodFrames: number,
  count: number,
  frames = periodFrames,
): Signal[] {
  return Array.from({ length: count }, (_, turn) => ({
    sampleRateHz: recording.sampleRateHz,
    channels: recording.channels.map((each) =>
      each.subarray(turn * periodFrames, turn * periodFrames + frames),
    ),
  }));
}
