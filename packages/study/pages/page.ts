import { z } from 'zod';
import { type Question, QUESTION_TYPES } from './question.js';

export const PLACES = ['start', 'after-training', 'between-blocks', 'after-each-block', 'end'] as const;
export type Place = (typeof PLACES)[number];

const questionSchema: z.ZodType<Question> = z.object({
  name: z.string(),
  type: z.enum(QUESTION_TYPES),
  label: z.string(),
  required: z.boolean(),
  identifying: z.boolean(),
  demographic: z.boolean().optional(),
  options: z.array(z.object({ value: z.union([z.string(), z.number()]), label: z.string() })).optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  whole: z.boolean().optional(),
  long: z.boolean().optional(),
});

/** One of a study's own pages, as it is stored. */
export const pageSchema = z.object({
  name: z.string(),
  at: z.enum(PLACES).optional(),
  text: z.string(),
  questions: z.array(questionSchema),
  minimumS: z.number().optional(),
  /** The stimulus by which the volume is set, as an index into the study's stimuli. */
  volume: z.int().optional(),
});
export type Page = z.infer<typeof pageSchema>;
