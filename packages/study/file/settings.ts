import { z } from 'zod';
import { languages } from '../languages/index.js';
import { ORDERS } from '../plan/orders.js';

export const markdown = z.string().max(100_000);
export const question = z.string().max(300);
export const minimumS = z
  .number()
  .min(0)
  .max(3600)
  .describe('Nobody can go on before this many seconds have passed.');

const partTexts = {
  instructions: markdown.optional(),
  question: question.optional(),
  testStart: markdown.optional(),
};

/** The keys of a whole study that need no expansion. */
export const commonSettings = {
  title: z
    .string()
    .trim()
    .min(1)
    .max(200)
    .describe('Shown to the experimenter and in the report, never on the tablet.'),
  language: z.enum(Object.keys(languages)).optional().describe('Of the participant’s pages. Default: en.'),
  seed: z.int().nonnegative().default(1).describe('Seeds every operation that has no seed of its own.'),
  sampleRateHz: z
    .int()
    .min(16_000)
    .max(96_000)
    .optional()
    .describe(
      'The playback rate. Default: that of the first file, datasets first, if 44100 to 96000; else 48000.',
    ),
  playback: z
    .strictObject({
      matchLoudness: z
        .boolean()
        .default(true)
        .describe('Brings every stimulus to loudnessLufs (ITU-R BS.1770-4).'),
      loudnessLufs: z
        .number()
        .min(-70)
        .max(-10)
        .default(-30)
        .describe('The matched loudness, head to the front.'),
      gainDb: z
        .number()
        .min(-80)
        .max(80)
        .default(0)
        .describe('The gain of every stimulus when loudness is not matched.'),
      levelDbA: z
        .number()
        .min(20)
        .max(90)
        .optional()
        .describe("The references' A-weighted level at the ear. It needs a calibrated station."),
      ceilingDb: z
        .number()
        .min(-60)
        .max(0)
        .default(-1)
        .describe('No output sample exceeds this, in dB full scale.'),
      minimumListeningS: z
        .number()
        .min(0.1)
        .max(600)
        .default(1)
        .describe('A stimulus is heard once it has sounded this long, or from its start to its end.'),
    })
    .prefault({}),
  groups: z
    .strictObject({
      by: z.string().describe('The factor of which each participant gets one level.'),
      assign: z
        .enum(['balanced', 'experimenter'])
        .default('balanced')
        .describe('Who chooses a session’s group.'),
    })
    .optional(),
  breaks: z
    .strictObject({
      everyTrials: z
        .int()
        .min(0)
        .default(15)
        .describe('The most trials between two breaks; 0 for no breaks.'),
      minimumS: minimumS.optional(),
    })
    .prefault({}),
  texts: z
    .strictObject({
      consent: markdown.optional(),
      ...partTexts,
      break: markdown.optional(),
      end: markdown.optional(),
    })
    .prefault({})
    .describe('What participants read, in Markdown. Each has a default.'),
};

/** Those of each part. A study without parts has them itself. */
export const partSettings = {
  repetitions: z.int().min(1).max(100).default(1).describe('How often each participant gets each trial.'),
  training: z
    .strictObject({
      trials: z.int().min(0).max(100).optional().describe('Default: 1 to 3, by the method.'),
    })
    .prefault({}),
  order: z.enum(ORDERS).optional().describe('Of the trials, within each block. Default: random.'),
  blocks: z
    .strictObject({
      by: z.string().describe('The factor whose levels are heard one after another.'),
      order: z.enum(ORDERS).default('random').describe('Of the blocks.'),
      instructions: z
        .record(z.string(), markdown)
        .optional()
        .describe('A text before a block, by its level.'),
    })
    .optional(),
  subset: z
    .strictObject({
      of: z.string().describe('The factor of which each participant gets only some levels.'),
      count: z.int().min(1).describe('How many.'),
    })
    .optional(),
  texts: z.strictObject(partTexts).prefault({}),
};
