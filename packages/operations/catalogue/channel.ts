import { z } from 'zod';
import { InputError } from '#base';
import { defineOperation } from '../operation.js';

export const channel = defineOperation({
  name: 'channel',
  summary: 'Take one channel of a signal',
  example: 'auralab channel --signal stereo.wav --number 2 -o right.wav',
  version: 1,
  inputs: { signal: { kind: 'signal', help: 'a signal of several channels' } },
  parameters: z.strictObject({
    number: z.int().min(1).describe('the channel, counted from 1'),
    of: z.int().min(1).optional().describe('refuse a signal that has not exactly this many channels'),
  }),
  output: 'signal',
  run({ signal }, { number, of }) {
    const count = signal.channels.length;
    if (of !== undefined && count !== of) {
      throw new InputError(
        `The signal has ${count} channel(s), not ${of}.`,
        'Give one loudspeaker for each channel.',
      );
    }
    if (number > count)
      throw new InputError(`The signal has no channel ${number}.`, `Choose one from 1 to ${count}.`);
    return { ...signal, channels: [signal.channels[number - 1]] };
  },
});
