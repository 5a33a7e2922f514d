import { z } from 'zod';
import { lowpassSignal, monoRoom } from '#dsp';
import { defineOperation } from '../operation.js';

export const lowpass = defineOperation({
  name: 'lowpass',
  summary: 'Make a MUSHRA anchor: a low-pass that keeps the timing and length of a signal',
  example: 'auralab lowpass --signal drums.wav --cutoff 3500 -o anchor.wav',
  version: 1,
  inputs: { signal: { kind: 'signal', help: 'the signal to filter' } },
  parameters: z.strictObject({
    cutoffHz: z
      .number()
      .min(20)
      .describe('the end of the pass band in hertz; the ITU anchors have 3500 and 7000'),
  }),
  output: 'signal',
  run({ signal }, { cutoffHz }, context) {
    const filtered = lowpassSignal(signal, cutoffHz);
    if (filtered === signal) {
      context.warn(
        `A signal at ${signal.sampleRateHz} Hz has nothing above ${cutoffHz} Hz to remove, so the low-pass leaves it as it is.`,
      );
    }
    return filtered;
  },
});

export const mono = defineOperation({
  name: 'mono',
  summary: 'Make the mono-room anchor: one response for both ears and every head orientation',
  example: 'auralab mono --dataset room.sofa -o mono.sofa',
  version: 1,
  inputs: { dataset: { kind: 'dataset', help: 'the BRIR set' } },
  parameters: z.strictObject({}),
  output: 'dataset',
  run: ({ dataset }) => monoRoom(dataset),
});
