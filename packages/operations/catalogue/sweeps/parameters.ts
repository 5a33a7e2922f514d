import { z } from 'zod';
import { InputError } from '#base';
import { requireComputable, type Signal, SWEEP_DEFAULTS } from '#dsp';

export const levelDb = z
  .number()
  .min(-100)
  .max(0)
  .default(SWEEP_DEFAULTS.levelDb)
  .describe('the peak, re full scale');

export const gapS = z
  .number()
  .min(0)
  .max(60)
  .default(SWEEP_DEFAULTS.gapS)
  .describe('the silence that follows, in which the room rings out');

export const bands = z
  .enum(['octave', 'third'])
  .default('octave')
  .describe('the width of the bands in the tables');

export const loopbackChannel = z
  .int()
  .min(1)
  .optional()
  .describe(
    'the channel of the recording, from 1, that was wired to the output; converters and latency then cancel',
  );

/** The microphones of a recording, and its loopback. */
export function withoutLoopback(
  recording: Signal,
  number: number | undefined,
): { take: Signal; loopback?: Signal } {
  if (number === undefined) return { take: recording };
  const { sampleRateHz, channels } = recording;
  if (number > channels.length || channels.length === 1) {
    throw new InputError(
      `A recording of ${channels.length} channel(s) cannot have a microphone, and a loopback on channel ${number}.`,
      'Name the channel that the cable went to, or none.',
    );
  }
  return {
    take: { sampleRateHz, channels: channels.toSpliced(number - 1, 1) },
    loopback: { sampleRateHz, channels: [channels[number - 1]] },
  };
}

export const requireFit = (samples: number): void =>
  requireComputable(samples, 'The file', 'Make it shorter, or of fewer channels.');
