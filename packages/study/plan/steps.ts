import { z } from 'zod';
import type { Page } from '../pages/page.js';
import type { Entry, Study } from '../study.js';

const plannedTrialSchema = z.object({
  kind: z.literal('trial'),
  training: z.boolean(),
  /** An index into the study's trials. */
  trial: z.int(),
  /** Counts from 1, in the order in which the participant meets them. */
  repetition: z.int(),
  /** For each button, its entry in that trial. */
  order: z.array(z.int()),
  /** The position of the trial whose answer this one replaces. */
  repeats: z.int().optional(),
  /** Its place in an adaptive track, from 1. `repetition` then counts the tracks. */
  inTrack: z.int().optional(),
});
export type PlannedTrial = z.infer<typeof plannedTrialSchema>;

const plannedPageSchema = z.object({
  kind: z.literal('page'),
  /** An index into the study's pages. */
  page: z.int(),
  /** The level of the block that it follows. */
  block: z.string().optional(),
});

/** A session's steps. They are stored beside their seed, so that no later version can change a running session. */
export const planSchema = z.array(
  z.discriminatedUnion('kind', [
    plannedTrialSchema,
    plannedPageSchema,
    z.object({
      kind: z.enum(['consent', 'instructions', 'test-start', 'break', 'end']),
      /** Whose text it shows: a part's, by index, or that of the part's block with this level. */
      part: z.int().optional(),
      block: z.string().optional(),
    }),
  ]),
);
export type Plan = z.infer<typeof planSchema>;
export type Step = Plan[number];

export const buttonsOf = (study: Study, step: PlannedTrial): Entry[] =>
  step.order.map((entry) => study.trials[step.trial][entry]);

export const pageOf = (study: Study, step: Step): Page | undefined =>
  step.kind === 'page' ? study.pages?.[step.page] : undefined;

export const isTestTrial = (step: Step): step is PlannedTrial => step.kind === 'trial' && !step.training;
