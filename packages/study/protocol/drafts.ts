import { z } from 'zod';
import { studyJobSchema } from './jobs.js';
import type { StepView } from './tablet.js';

/**
 * The study editor's part of the experimenter's API. File names in a draft are library paths.
 *
 *   GET    /api/editor/forms                                  EditorForms
 *   POST   /api/editor/outline         draftCreateSchema      Outline; nothing is stored
 *   GET    /api/drafts                                        DraftSummary[], the latest first
 *   POST   /api/drafts                 draftCreateSchema      Draft
 *   GET    /api/drafts/:id                                    Draft
 *   PUT    /api/drafts/:id             draftUpdateSchema      Draft; 409 if `revision` is not the latest
 *   DELETE /api/drafts/:id                                    204
 *   POST   /api/drafts/:id/preparation draftRevisionSchema    Job; its success ends the draft
 *   POST   /api/studies/:id/draft                             Draft, to replace the study; 409 if it is frozen
 *   POST   /api/studies/:id/duplicate                         Draft of the next version
 */
export const draftCreateSchema = studyJobSchema.pick({ source: true });
export const draftRevisionSchema = z.object({ revision: z.int().nonnegative() });
export const draftUpdateSchema = draftCreateSchema.extend(draftRevisionSchema.shape);

export const draftSummarySchema = z.object({
  id: z.string(),
  /** Empty if the text has none. */
  title: z.string(),
  updatedAt: z.iso.datetime(),
  /** The study that it changes. If that has become frozen, the draft makes a further one. */
  study: z.object({ id: z.string(), frozen: z.boolean() }).nullable(),
});
export type DraftSummary = z.infer<typeof draftSummarySchema>;

export const draftSchema = draftSummarySchema.extend({
  ...draftUpdateSchema.shape,
  /** Its preparation, while that is unfinished. */
  jobId: z.string().nullable(),
});
export type Draft = z.infer<typeof draftSchema>;

const jsonSchema = z.record(z.string(), z.unknown());
export const editorFormsSchema = z.object({
  /** JSON Schemas of the keys of a whole study, and of those that each part has. */
  study: jsonSchema,
  part: jsonSchema,
  methods: z.array(z.object({ name: z.string(), label: z.string(), settings: jsonSchema })),
  examples: z.array(z.object({ title: z.string(), source: z.string() })),
});
export type EditorForms = z.infer<typeof editorFormsSchema>;

/** What a study's text comes to, without its audio being made. */
export const outlineSchema = z.object({
  fault: z.object({ message: z.string(), line: z.int() }).optional(),
  /** Absent when the text has a fault. It is there when only a file is missing. */
  study: z
    .object({
      trials: z.int(),
      trainingTrials: z.int(),
      /** True when tracks may end sooner, so that trials and duration are the most. */
      atMost: z.boolean(),
      stimuli: z.int(),
      expectedDurationS: z.number(),
      warnings: z.array(z.string()),
      /** What participants read, with the defaults filled in. */
      texts: z.record(z.string(), z.string()),
      language: z.string(),
      /** The steps of a session as the tablet gets them; of those that look alike, the first. */
      steps: z.array(z.custom<StepView>()),
    })
    .optional(),
});
export type Outline = z.infer<typeof outlineSchema>;
