import type { Answers } from '../pages/question.js';

/**
 * The experimenter's routes for personal data.
 *
 *   GET    /api/participants       ParticipantSummary[]
 *   DELETE /api/participants/:id   WithdrawalResult
 */

/** Each session has a participant of its own, so someone who came twice is listed twice. */
export interface ParticipantSummary {
  id: string;
  name: string | null;
  contact: string | null;
  /** The answers to identifying questions, by question name. */
  details: Answers;
  /** ISO 8601. */
  consentedAt: string | null;
  /** The text that was agreed to. */
  consentText: string | null;
  simulated: boolean;
  studyId: string;
  sessionId: string;
  sessionNumber: number;
}

export interface WithdrawalResult {
  /** Files that may still hold traces, each with cause and remedy. Empty when all is erased. */
  problems: string[];
}
