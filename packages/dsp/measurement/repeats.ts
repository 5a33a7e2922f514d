import { InputError } from '#base';
import { framesOf, type Signal } from '../datasets/signal.js';
import { soundingFrames, strongestChannel } from './deconvolve.js';
import { type MeasuredResponse, measureResponse, type ResponseOptions } from './response.js';
import { averageTakes } from './samples.js';

export interface Repetition {
  periodFrames: number;
  count: number;
}

/** How often the sounding part of a file repeats itself exactly; once if it does not. */
export function repetitionOf(samples: Float32Array): Repetition {
  const { startFrame, endFrame } = soundingFrames(samples);
  const frames = endFrame - startFrame;
  for (let period = 64; period < frames; period++) {
    let i = startFrame;
    while (i + period < endFrame && samples[i + period] === samples[i]) i++;
    const count = Math.ceil(frames / period);
    const last = frames - (count - 1) * period;
    // The last turn must be whole: whatever follows its end in the first turn is silence.
    if (i + period === endFrame && endsWithin(samples.subarray(startFrame, startFrame + period), last))
      return { periodFrames: period, count };
  }
  return { periodFrames: frames, count: 1 };
}

function endsWithin(period: Float32Array, frames: number): boolean {
  return frames >= 64 && soundingFrames(period).endFrame <= frames;
}

/** As `measureResponse`, but a file that holds its sweep several times is recognised, and the turns are averaged. */
export function measureAveraged(
  recording: Signal,
  played: Signal,
  options: ResponseOptions = {},
): MeasuredResponse & { averages: number } {
  const samples = strongestChannel(played);
  const { periodFrames, count } = repetitionOf(samples);
  if (count === 1) return { ...measureResponse(recording, played, options), averages: 1 };
  const { startFrame } = soundingFrames(samples);
  const sweep = {
    sampleRateHz: played.sampleRateHz,
    channels: [samples.subarray(0, startFrame + periodFrames)],
  };
  const [start, period] = [startFrame, periodFrames].map(
    (n) => (n * recording.sampleRateHz) / played.sampleRateHz,
  );
  if (!Number.isInteger(period))
    throw new InputError(
      'Repeated sweeps cannot be averaged at another sample rate.',
      'Record at the rate of the sweep.',
    );
  const available = framesOf(recording) - (count - 1) * period;
  if (available < period / 2)
    throw new InputError(`The recording is too short for ${count} sweeps.`, 'Give the file that was played.');

  const measure = (frames: number): MeasuredResponse => {
    const fold = ({ sampleRateHz, channels }: Signal): Signal =>
      averageTakes(
        Array.from({ length: count }, (_, turn) => ({
          sampleRateHz,
          channels: channels.map((each) => each.subarray(turn * period, turn * period + frames)),
        })),
      );
    return measureResponse(fold(recording), sweep, {
      ...options,
      loopback: options.loopback && fold(options.loopback),
    });
  };
  // Only the delay tells where the next turn begins, which must stay out of the take.
  const first = measure(available);
  const next = Math.floor(start + period + first.delayFrames + first.deconvolution.latencyFrames);
  return { ...(next < available && !first.isDoubtful ? measure(next) : first), averages: count };
}
