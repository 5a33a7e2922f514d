import { z } from 'zod';
import { stationRecordingSchema } from './recording.js';
import { stationStatusSchema } from './station.js';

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

export const studySummarySchema = z.object({
  id: z.string(),
  title: z.string(),
  method: z.string(),
  /** Trials for each participant, without the training. */
  trials: z.number(),
  /** True when a room or signal of the study is simulated. */
  simulatedMaterial: z.boolean(),
  frozen: z.boolean(),
  sessions: z.object({ finished: z.number(), total: z.number() }),
});
export type StudySummary = z.infer<typeof studySummarySchema>;

export const studyDetailSchema = studySummarySchema.extend({
  factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()) })),
  repetitions: z.number(),
  trainingTrials: z.number(),
  expectedDurationS: z.number(),
  /** Null without a factor between subjects. */
  groups: z
    .object({ by: z.string(), assign: z.enum(['balanced', 'experimenter']), levels: z.array(z.string()) })
    .nullable(),
  /** Their names. With parts, `method`, `factors` and `repetitions` are the first part's. */
  parts: z.array(z.string()),
  warnings: z.array(z.string()),
  /** The study file's text. */
  source: z.string(),
});
export type StudyDetail = z.infer<typeof studyDetailSchema>;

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
export const sessionSummarySchema = z.object({
  id: z.string(),
  studyId: z.string(),
  stationId: z.string(),
  /** Counts from 1 within the study. It is not the participant's code in an export. */
  number: z.number(),
  participantName: z.string().nullable(),
  simulated: z.boolean(),
  state: z.enum(['unpaired', 'running', 'finished', 'declined']),
  step: z.enum([
    'consent',
    'instructions',
    'training',
    'test-start',
    'trial',
    'break',
    'page',
    'end',
    'declined',
  ]),
  answered: z.number(),
  trials: z.number(),
  tabletConnected: z.boolean(),
  /** What keeps the session from playing, in plain words, or null. */
  problem: z.string().nullable(),
  /** Answered trials that have a fault, such as a station without a sound device. */
  faultyTrials: z.number(),
  paused: z.boolean(),
  /** True when its listener came through the open link. */
  remote: z.boolean(),
  /** Trials whose conditions the experimenter has asked to see. */
  revealedTrials: z.number(),
});
export type SessionSummary = z.infer<typeof sessionSummarySchema>;

/** An answered trial of the test, without its conditions or grades. */
export const trialSummarySchema = z.object({
  position: z.number(),
  /** Counts from 1 in the order of listening, as the tablet and `auralab replay` do. */
  number: z.number(),
  /** Any of no-sound, dropout, ceiling, tracker-silence and station-lost. */
  faults: z.array(z.string()),
  /** The number of the trial that repeats this one, or null. */
  repeatedAs: z.number().nullable(),
});
export type TrialSummary = z.infer<typeof trialSummarySchema>;

/** Adds the trial again at the session's end, newly shuffled. A finished session opens again for it. */
export const repeatCreateSchema = z.object({ position: z.int().nonnegative() });

/** Starts or stops looped pink noise in both ears. Refused with 409 while a session uses the station. */
export const noiseSchema = z.object({ playing: z.boolean() });

/** What the meter shows for that noise, at one ear. It stops the noise. */
export const levelCreateSchema = z.object({ meterDbA: z.number().min(20).max(120) });

/** A new code replaces the earlier one. `stationId` moves the session to another listening room. */
export const pairingCreateSchema = z.object({ stationId: z.string().min(1).optional() });

export const pairingSchema = z.object({
  /** Eight characters, shown as XXXX-XXXX, that can also be typed at `/rate`. */
  code: z.string(),
  /** What the QR code holds. */
  url: z.string(),
  /** False when the server listens on loopback alone, so that no other device can open `url`. */
  reachableFromNetwork: z.boolean(),
  expiresInS: z.number(),
});
export type Pairing = z.infer<typeof pairingSchema>;

export const stationCreateSchema = z.object({ name: z.string().trim().min(1).max(100) });

export const stationSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Null while it is not connected. */
  status: stationStatusSchema.nullable(),
  /** The session whose tablet uses it now. */
  sessionId: z.string().nullable(),
  /** `valid` turns false when the device, its channels or the headphone filter are no longer those measured. */
  level: z.object({ meterDbA: z.number(), valid: z.boolean() }).nullable(),
  noisePlaying: z.boolean(),
  /** While it measures. */
  recording: stationRecordingSchema.optional(),
});
export type StationSummary = z.infer<typeof stationSummarySchema>;

export const stationCreatedSchema = stationSummarySchema.extend({
  /** Shown once. */
  token: z.string(),
  /** The whole command to run in the listening room. */
  command: z.string(),
  /** The address that makes a browser this station: `<server>/station#<token>`. */
  browserUrl: z.string(),
  /** False when the server listens on loopback alone, so that no other computer can use either. */
  reachableFromNetwork: z.boolean(),
});
export type StationCreated = z.infer<typeof stationCreatedSchema>;
