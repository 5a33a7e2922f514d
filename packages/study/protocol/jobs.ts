import { z } from 'zod';
import { libraryPathSchema } from './library.js';

/**
 * Work that goes on in a process of its own. The console's socket tells of its progress.
 *
 *   GET  /api/operations                              OperationForm[]
 *   GET  /api/jobs                                    Job[], the latest first
 *   GET  /api/jobs/:id                                Job
 *   POST /api/jobs/:id/cancel                         204
 *   POST /api/jobs/operation     operationJobSchema   Job
 *   POST /api/jobs/check-study   studyJobSchema       Job; nothing is stored
 *   POST /api/jobs/add-study     studyJobSchema       Job
 */
export const operationFormSchema = z.object({
  name: z.string(),
  summary: z.string(),
  inputs: z.array(
    z.object({
      name: z.string(),
      kind: z.string(),
      help: z.string(),
      optional: z.boolean(),
      many: z.boolean(),
    }),
  ),
  /** A JSON Schema. */
  parameters: z.record(z.string(), z.unknown()),
  /** The parameter that a bare value stands for in a study file. */
  shorthand: z.string().optional(),
  output: z.string(),
  /** It needs one of its optional inputs, and so has no rate to choose. */
  keepsRate: z.boolean(),
});
export type OperationForm = z.infer<typeof operationFormSchema>;

export const operationJobSchema = z.object({
  operation: z.string(),
  /** The ids of library entries, for each input. */
  inputs: z.record(z.string(), z.array(z.string()).max(100)).default({}),
  parameters: z.record(z.string(), z.unknown()).default({}),
  /** Of what is made from no input. */
  sampleRateHz: z.int().min(8000).max(192_000).default(48_000),
  /** Of the result. It gets an extension if it lacks one, and a number if it is taken. */
  path: libraryPathSchema.optional(),
});
export type OperationJob = z.infer<typeof operationJobSchema>;

export const studyJobSchema = z.object({
  /** A study file's text, whose file names are library paths. */
  source: z.string().max(500_000),
  /** Stands for the file's name: the study's id comes from it. */
  name: z.string().trim().min(1).max(100).default('study'),
});
export type StudyJob = z.infer<typeof studyJobSchema>;

export const jobOutcomeSchema = z.object({
  warnings: z.array(z.string()).default([]),
  /** `line` is that of a study's text. */
  failure: z.object({ message: z.string(), line: z.int().optional() }).optional(),
  entryId: z.string().optional(),
  /** Of an imported webMUSHRA config. */
  draftId: z.string().optional(),
  /** An equal job had made the entry's contents before. */
  cached: z.boolean().optional(),
  study: z
    .object({
      /** Null after a mere check. */
      id: z.string().nullable(),
      title: z.string(),
      trials: z.int(),
      stimuli: z.int(),
      sampleRateHz: z.number(),
      departures: z.array(z.string()),
    })
    .optional(),
});
export type JobOutcome = z.input<typeof jobOutcomeSchema>;

export const jobSchema = jobOutcomeSchema.extend({
  id: z.string(),
  /** import, reading, operation, recording, check-study or add-study */
  kind: z.string(),
  title: z.string(),
  state: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  /** 0 to 1; null while a job tells of none. */
  progress: z.number().nullable(),
});
export type Job = z.infer<typeof jobSchema>;
