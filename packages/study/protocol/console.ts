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
 *   GET  /api/studies/:id/report[?part=NAME]               a whole HTML page
 *   GET  /api/studies/:id/export                           a zip file; with ?freeText=true, free text too
 *   POST /api/sessions/:id/pairing    pairingCreateSchema  Pairing
 *   GET  /api/sessions/:id/trials                          TrialSummary[]
 *   POST /api/sessions/:id/repeats    repeatCreateSchema   204
 *   POST /api/stations/:id/noise      noiseSchema          204
 *   POST /api/stations/:id/level      levelCreateSchema    StationSummary
 *   GET  /api/stations                                     StationSummary[]
 *   POST /api/stations                stationCreateSchema  StationCreated
 */
export const CONSOLE_NAMESPACE = '/console';

export interface ServerToConsole {
  /** Asks the console to fetch these again. */
  changed(topic: 'sessions' | 'stations' | 'library' | 'jobs'): void;
  /** `share` runs from 0 to 1. */
  progress(jobId: string, share: number): void;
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
  expectedDurationS: number;
  /** Null without a factor between subjects. */
  groups: { by: string; assign: 'balanced' | 'experimenter'; levels: string[] } | null;
  /** Their names. With parts, `method`, `factors` and `repetitions` are the first part's. */
  parts: string[];
  warnings: string[];
  /** The study file's text. */
  source: string;
}

/** In place of a station's id: the rating page makes the sound, in the participant's own browser. */
export const RATING_PAGE = 'rating-page';

/** Refused with 409 if the station lacks the memory, or the level calibration, that the study needs. */
export const sessionCreateSchema = z.object({
  stationId: z.string().min(1),
  /** Both stay on this server and never enter an export. */
  participant: z
    .object({ name: z.string().trim().max(200).optional(), contact: z.string().trim().max(200).optional() })
    .default({}),
  /** Marks a session that a program will take. Its ratings never mix with people's. */
  simulated: z.boolean().default(false),
  /** A level of the factor between subjects. Default: one of the smallest groups, if the study allows that. */
  group: z.string().optional(),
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
  step:
    'consent' | 'instructions' | 'training' | 'test-start' | 'trial' | 'break' | 'page' | 'end' | 'declined';
  answered: number;
  trials: number;
  tabletConnected: boolean;
  /** What keeps the session from playing, in plain words, or null. */
  problem: string | null;
  /** Answered trials that have a fault, such as a station without a sound device. */
  faultyTrials: number;
  paused: boolean;
  /** True when its listener came through the open link. */
  remote: boolean;
  /** Trials whose conditions the experimenter has asked to see. */
  revealedTrials: number;
}

/** An answered trial of the test, without its conditions or grades. */
export interface TrialSummary {
  position: number;
  /** Counts from 1 in the order of listening, as the tablet and `auralab replay` do. */
  number: number;
  /** Any of no-sound, dropout, ceiling, tracker-silence and station-lost. */
  faults: string[];
  /** The number of the trial that repeats this one, or null. */
  repeatedAs: number | null;
}

/** Adds the trial again at the session's end, newly shuffled. A finished session opens again for it. */
export const repeatCreateSchema = z.object({ position: z.int().nonnegative() });

/** Starts or stops looped pink noise in both ears. Refused with 409 while a session uses the station. */
export const noiseSchema = z.object({ playing: z.boolean() });

/** What the meter shows for that noise, at one ear. It stops the noise. */
export const levelCreateSchema = z.object({ meterDbA: z.number().min(20).max(120) });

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
  /** `valid` turns false when the device, its channels or the headphone filter are no longer those measured. */
  level: { meterDbA: number; valid: boolean } | null;
  noisePlaying: boolean;
}

export interface StationCreated extends StationSummary {
  /** Shown once. */
  token: string;
  /** The whole command to run in the listening room. */
  command: string;
  /** The address that makes a browser this station: `<server>/station#<token>`. */
  browserUrl: string;
  /** False when the server listens on loopback alone, so that no other computer can use either. */
  reachableFromNetwork: boolean;
}
