import { z } from 'zod';
import { drumPattern, noiseBursts } from '#dsp';
import { defineOperation } from '../operation.js';
import { seed } from './parameters.js';

const generators = { drums: drumPattern, 'noise-bursts': noiseBursts };

export const generate = defineOperation({
  name: 'generate',
  summary: 'Make a dry test signal',
  example: 'auralab generate drums -o drums.wav',
  version: 1,
  inputs: {},
  parameters: z.strictObject({
    kind: z
      .enum(['drums', 'noise-bursts'])
      .describe('a 3 s drum pattern, or two 500 ms bursts of white noise'),
    seed,
  }),
  shorthand: 'kind',
  output: 'signal',
  run: (_, parameters, { sampleRateHz }) =>
    generators[parameters.kind]({ sampleRateHz, seed: parameters.seed }),
});
