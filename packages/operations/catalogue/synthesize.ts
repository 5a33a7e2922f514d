import { z } from 'zod';
import { lateModel, staticModel } from '#dsp';
import { defineOperation } from '../operation.js';
import { seed } from './parameters.js';

export const synthesize = defineOperation({
  name: 'synthesize',
  summary: 'Make an SBRIR set: a measurement up to the mixing time, then one tail for every orientation',
  example: 'auralab synthesize --model late --measured room.sofa --mixing-time 80 -o late.sofa',
  version: 1,
  inputs: { measured: { kind: 'dataset', help: 'the measured BRIR set' } },
  parameters: z.strictObject({
    model: z
      .enum(['static', 'late'])
      .describe("the tail: the frontal response's (static), or synthetic (late)"),
    mixingTimeMs: z
      .number()
      .min(0)
      .default(80)
      .describe('milliseconds from the onset of the frontal response to the start of the tail'),
    coherence: z.boolean().default(true).describe('give a synthetic tail the measured interaural coherence'),
    bands: z.literal([8, 32]).default(32).describe('frequency bands of a synthetic tail'),
    diffuse: z.enum(['published']).default('published').describe('how a synthetic tail is described'),
    dropEarly: z.boolean().default(false).describe('silence everything before the mixing time'),
    seed,
  }),
  output: 'dataset',
  run: ({ measured }, parameters, context) =>
    parameters.model === 'static'
      ? staticModel(measured, parameters)
      : lateModel(measured, { ...parameters, warn: (message) => context.warn(message) }),
});
