import { z } from 'zod';

/**
 * The experimenter's view of the results. This route, the report's and the export's take `?followUp=` with the JSON
 * of a `followUpRequestSchema`.
 *
 *   GET  /api/studies/:id/analysis                         Analysis
 *   POST /api/sessions/:id/overrides  overrideCreateSchema 204
 */
export interface Analysis {
  /** A whole HTML page. Of a study with parts, the first part's. */
  report: string;
  /** Every part's, by its name. */
  parts?: Record<string, string>;
  /** By the name of the part, which is '' in a study without parts. Listeners are in the order of the sessions. */
  panels: Record<string, { listeners: ScreenedListener[]; factors: { name: string; levels: string[] }[] }>;
}

/** This ties a code of the console's report to a session, so it stays in the console. */
export interface ScreenedListener {
  sessionId: string;
  sessionNumber: number;
  code: string;
  /** Why the listener fails the screening, or null. */
  failure: string | null;
  /** Why the listener is not analysed, or null. */
  leftOut: string | null;
  /** Oldest first. The last one counts. */
  overrides: z.infer<typeof overrideCreateSchema>[];
}

/** `rule` leaves the listener to the screening again. */
export const overrideCreateSchema = z.object({
  decision: z.enum(['include', 'exclude', 'rule']),
  reason: z.string().trim().min(1, 'give a reason').max(1000),
});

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
