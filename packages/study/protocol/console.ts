import { z } from 'zod';
import type { StationStatus } from './station.js';

/**
 * The experimenter's API. Signing in sets a cookie, which also opens the console's socket.
 * A failure answers `{ message }` with a 4xx status; 401 means "sign in".
 *
 *   POST /api/auth/sign-in            signInSchema         204
 *   POST /api/auth/sign-out                                204
 *   GET  /api/studies                                      StudySummary[]
 *   GET  /api/studies/:id                                  StudyDetail
 *   GET  /api/studies/:id/sessions                         SessionSummary[]
 *   POST /api/studies/:id/sessions    sessionCreateSchema  SessionSummary
 *   GET  /api/studies/:id/report                           a whole HTML page
 *   GET  /api/studies/:id/export                           a zip file
 *   POST /api/sessions/:id/pairing    pairingCreateSchema  Pairing
 *   GET  /api/stations                                     StationSummary[]
 *   POST /api/stations                stationCreateSchema  StationCreated
 */
export const CONSOLE_NAMESPACE = '/console';

export interface ServerToConsole {
  /** Asks the console to fetch these again. */
  changed(topic: 'sessions' | 'stations'): void;
}

export const signInSchema = z.object({ password: z.string().min(1).max(200) });

export interface StudySummary {
  id: string;
  title: string;
  method: string;
  /** Trials for each participant, without the training. */
  trials: number;
  /** True when a room or signal of the study is simulated. */
  simulatedMaterial: boolean;
  frozen: boolean;
  sessions: { finished: number; total: number };
}

export interface StudyDetail extends StudySummary {
  factors: { name: string; levels: string[] }[];
  repetitions: number;
  trainingTrials: number;
  warnings: string[];
  /** The study file's text. */
  source: string;
}

export const sessionCreateSchema = z.object({
  stationId: z.string().min(1),
  /** Both stay on this server and never enter an export. */
  participant: z
    .object({ name: z.string().trim().max(200).optional(), contact: z.string().trim().max(200).optional() })
    .default({}),
  /** Marks a session that a program will take. Its ratings never mix with people's. */
  simulated: z.boolean().default(false),
  /** Fixes the trial order, to repeat a run. Default: a fresh random one. */
  seed: z.string().min(1).max(100).optional(),
});

/** Progress alone: the experimenter is blind too. */
export interface SessionSummary {
  id: string;
  studyId: string;
  stationId: string;
  /** Counts from 1 within the study. It is not the participant's code in an export. */
  number: number;
  participantName: string | null;
  simulated: boolean;
  state: 'unpaired' | 'running' | 'finished' | 'declined';
  step: 'consent' | 'instructions' | 'training' | 'test-start' | 'trial' | 'break' | 'end' | 'declined';
  answered: number;
  trials: number;
  tabletConnected: boolean;
  /** What keeps the session from playing, in plain words, or null. */
  problem: string | null;
  /** Answered trials that have a fault, such as a station without a sound device. */
  faultyTrials: number;
}

/** A new code replaces the earlier one. `stationId` moves the session to another listening room. */
export const pairingCreateSchema = z.object({ stationId: z.string().min(1).optional() });

export interface Pairing {
  /** Eight characters, shown as XXXX-XXXX, that can also be typed at `/rate`. */
  code: string;
  /** What the QR code holds. */
  url: string;
  /** False when the server listens on loopback alone, so that no other device can open `url`. */
  reachableFromNetwork: boolean;
  expiresInS: number;
}

export const stationCreateSchema = z.object({ name: z.string().trim().min(1).max(100) });

export interface StationSummary {
  id: string;
  name: string;
  /** Null while it is not connected. */
  status: StationStatus | null;
  /** The session whose tablet uses it now. */
  sessionId: string | null;
}

export interface StationCreated extends StationSummary {
  /** Shown once. */
  token: string;
  /** The whole command to run in the listening room. */
  command: string;
}
