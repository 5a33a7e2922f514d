import { z } from 'zod';

export const decompositionParameters = {
  order: z
    .int()
    .min(1)
    .max(15)
    .default(7)
    .describe("the highest order of an array's decomposition; lower if its grid resolves less"),
  gainLimitDb: z
    .number()
    .min(0)
    .max(60)
    .default(18)
    .describe('the most that a radial filter may amplify, in dB'),
};

export const reflectionSchema = z.object({
  ...decompositionParameters,
  reflections: z
    .int()
    .min(0)
    .max(1000)
    .default(60)
    .describe("how many of an array's strongest reflections to keep"),
  untilMs: z
    .number()
    .min(10)
    .max(2000)
    .default(200)
    .describe('milliseconds after the onset in which reflections are sought'),
  frequencyHz: z
    .number()
    .min(200)
    .optional()
    .describe('the centre of the band in which they are sought (default: below aliasing)'),
  sensitivityDb: z
    .number()
    .min(0)
    .optional()
    .describe("how far a reflection exceeds its block's mean, in dB (default: by the order)"),
  surfaceRangeDeg: z
    .number()
    .min(0)
    .max(180)
    .optional()
    .describe('the angle within which it is the strongest (default: by the order)'),
  timeRangeMs: z
    .number()
    .min(0)
    .optional()
    .describe('the time within which it is the strongest (default: 2.5 periods)'),
  thresholdDb: z
    .number()
    .max(0)
    .default(-30)
    .describe('its least level against the normalised decay curve, in dB'),
  maskDb: z.number().max(0).default(-18).describe('its least level against an arrival just before it, in dB'),
  filters: z
    .enum(['beam', 'microphone'])
    .default('beam')
    .describe('its spectrum comes from a beam, or from the nearest microphone'),
  ears: z
    .enum(['microphones', 'derived'])
    .optional()
    .describe(
      'what stands for the ears of an array alone: its side microphones (the default on a head-like sphere without HRIRs), or a derived pair',
    ),
});
