import { z } from 'zod';
import { commonSettings } from './file/settings.js';
import { pageSchema } from './pages/page.js';

export const OPEN_REFERENCE = 'open-reference';

/** One button of a trial. */
const entrySchema = z.object({
  /** An index into the study's stimuli. */
  stimulus: z.int(),
  /** `open-reference`, `reference` (the hidden one), `condition`, or an anchor's name. */
  role: z.string(),
  levels: z.record(z.string(), z.string()),
});
export type Entry = z.infer<typeof entrySchema>;

/** A study with its factors expanded and its defaults filled in. It is stored in this form. */
export const studySchema = z.object({
  title: commonSettings.title,
  method: z.string(),
  methodSettings: z.record(z.string(), z.unknown()),
  repetitions: z.int(),
  seed: z.int(),
  sampleRateHz: commonSettings.sampleRateHz,
  playback: commonSettings.playback,
  trainingTrials: z.int(),
  breakEveryTrials: z.int(),
  texts: commonSettings.texts.unwrap().required(),
  factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()) })),
  /** Each distinct trial once, its buttons not yet shuffled. */
  trials: z.array(z.array(entrySchema)),
  pages: z.array(pageSchema).optional(),
});
export type Study = z.infer<typeof studySchema>;

/** Trials for each participant, without the training. */
export const trialCount = (study: Study): number => study.trials.length * study.repetitions;
