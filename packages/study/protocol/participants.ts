import { z } from 'zod';

/**
 * The experimenter's routes for personal data.
 *
 *   GET    /api/participants       ParticipantSummary[]
 *   DELETE /api/participants/:id   WithdrawalResult
 */

/** Each session has a participant of its own, so someone who came twice is listed twice. */
export const participantSummarySchema = z.object({
  id: z.string(),
  name: z.string().nullable(),
  contact: z.string().nullable(),
  /** The answers to identifying questions, by question name. */
  details: z.record(z.string(), z.union([z.string(), z.number(), z.array(z.string())])),
  /** ISO 8601. */
  consentedAt: z.string().nullable(),
  /** The text that was agreed to. */
  consentText: z.string().nullable(),
  simulated: z.boolean(),
  studyId: z.string(),
  sessionId: z.string(),
  sessionNumber: z.number(),
});
export type ParticipantSummary = z.infer<typeof participantSummarySchema>;

export const withdrawalResultSchema = z.object({
  /** Files that may still hold traces, each with cause and remedy. Empty when all is erased. */
  problems: z.array(z.string()),
});
export type WithdrawalResult = z.infer<typeof withdrawalResultSchema>;
