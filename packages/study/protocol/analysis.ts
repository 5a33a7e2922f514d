import { z } from 'zod';

/**
 * The experimenter's view of the results. This route, the report's and the export's take `?followUp=` with the JSON
 * of a `followUpRequestSchema`.
 *
 *   GET  /api/studies/:id/analysis                         Analysis
 *   POST /api/sessions/:id/overrides  overrideCreateSchema 204
 */

/** `rule` leaves the listener to the screening again. */
export const overrideCreateSchema = z.object({
  decision: z.enum(['include', 'exclude', 'rule']),
  reason: z.string().trim().min(1, 'give a reason').max(1000),
});

/** This ties a code of the console's report to a session, so it stays in the console. */
export const screenedListenerSchema = z.object({
  sessionId: z.string(),
  sessionNumber: z.number(),
  code: z.string(),
  /** Why the listener fails the screening, or null. */
  failure: z.string().nullable(),
  /** Why the listener is not analysed, or null. */
  leftOut: z.string().nullable(),
  /** Oldest first. The last one counts. */
  overrides: z.array(overrideCreateSchema),
});
export type ScreenedListener = z.infer<typeof screenedListenerSchema>;

export const analysisSchema = z.object({
  /** A whole HTML page. Of a study with parts, the first part's. */
  report: z.string(),
  /** Every part's, by its name. */
  parts: z.record(z.string(), z.string()).optional(),
  /** By the name of the part, which is '' in a study without parts. Listeners are in the order of the sessions. */
  panels: z.record(
    z.string(),
    z.object({
      listeners: z.array(screenedListenerSchema),
      factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()) })),
    }),
  ),
});
export type Analysis = z.infer<typeof analysisSchema>;

export const followUpSchema = z.strictObject({
  correction: z.enum(['hochberg', 'holm', 'bonferroni']).optional(),
  /** The levels to keep, by factor. */
  subset: z.record(z.string(), z.array(z.string()).min(1, 'keep at least one level')).optional(),
  equivalenceBound: z.number().positive().max(1000).optional(),
  targetPower: z.number().min(0.5).max(0.999).optional(),
  plannedDifference: z.number().positive().max(1000).optional(),
});
export type FollowUpChoice = z.infer<typeof followUpSchema>;

/** Parts differ in factors and scale, so each may have a choice of its own. */
export const followUpRequestSchema = followUpSchema.extend({
  parts: z.record(z.string(), followUpSchema).optional(),
});
export type FollowUpRequest = z.infer<typeof followUpRequestSchema>;
