import { z } from 'zod';
import { libraryPathSchema } from './library.js';

/**
 * A station's recording job. The console starts it, the station measures and uploads, and the library gains a dataset.
 *
 *   POST /api/stations/:id/recording            recordingCreateSchema   Job
 *   POST /api/stations/:id/recording/continue   recordingContinueSchema 204; the head has been turned
 *   PUT  /api/station/recordings/:id            the SOFA file           204; from the station
 */
export const recordingUploadPath = (id: string): string => `/api/station/recordings/${id}`;

const channel = z.int().min(1, 'channels are counted from 1').max(256);
const channels = z
  .array(channel)
  .min(1)
  .refine((all) => new Set(all).size === all.length, 'expected different channels');
const angles = z.string().trim().min(1).max(2000).default('0');

/** What `auralab measure` and the console ask for. Devices and the turntable are not here: only a command line names them. */
export const measurementSchema = z.strictObject({
  outputs: channels.max(64).default([1]).describe('the output of each loudspeaker'),
  inputs: channels
    .max(2, 'expected two ears, or one microphone')
    .default([1, 2])
    .describe('the inputs of the left and the right ear, or of one microphone'),
  loopback: z
    .array(channel)
    .length(2, 'expected an output and an input, such as 3,3')
    .optional()
    .describe('an output and an input that a cable joins'),
  yawDeg: angles.describe('head angles, positive to the left: 0,30 or FROM:STEP:TO'),
  pitchDeg: angles.describe('the same for pitch, positive upwards'),
  levelDb: z.number().min(-80).max(0).default(-20).describe("the sweep's peak, re full scale"),
  durationS: z.number().min(0.1).max(60).default(5).describe("the sweep's length"),
  lengthS: z.number().min(0.02).max(20).default(2).describe("each response's length"),
  fromHz: z.number().min(1).default(20).describe('where the sweep starts'),
  toHz: z.number().min(2).optional().describe('where it stops; 20 kHz if the rate allows'),
  rateHz: z.int().min(8000).max(192_000).default(48_000).describe('the sample rate'),
  averages: z.int().min(1).max(32).default(2).describe('sweeps in a take; two or more check each other'),
  minSnrDb: z.number().min(0).max(150).default(60).describe('the least peak over noise of a good take'),
  attempts: z.int().min(1).max(100).default(3).describe('takes at one orientation before giving up'),
  settleS: z.number().min(0).max(600).default(1).describe('the wait after each turn of the head'),
  schedule: z
    .enum(['fastest', 'cleanest', 'sequential'])
    .default('fastest')
    .describe('how several loudspeakers share a take'),
  restart: z.boolean().default(false).describe('discard what an unfinished campaign of this name has saved'),
});
export type Measurement = z.output<typeof measurementSchema>;

export const recordingCreateSchema = z.object({
  /** Of the dataset. An unfinished campaign of this name on the station is continued. */
  path: libraryPathSchema.refine((path) => path.length < 150, 'expected a shorter name'),
  measurement: measurementSchema,
});

export const recordingProgressSchema = z.object({
  /** Orientations. */
  saved: z.int().nonnegative(),
  total: z.int().nonnegative(),
  message: z.string().max(2000),
  /** The message is a warning, which stays with the job. */
  isWarning: z.boolean().optional(),
  /** Set while the station waits for somebody to turn the head. The answer repeats it, so a late one turns nothing. */
  prompt: z.int().optional(),
});
export type RecordingProgress = z.infer<typeof recordingProgressSchema>;

/** What a station's row in the console shows of its recording. */
export const stationRecordingSchema = recordingProgressSchema.extend({ jobId: z.string(), path: z.string() });
export type StationRecording = z.infer<typeof stationRecordingSchema>;

export const recordingContinueSchema = z.object({ prompt: z.int() });

/** Server to a station whose status has a `recorder`. Each is answered with a `Reply`. */
export const recordingCommands = {
  /** Answered when the set has been uploaded under `id`, or the campaign has failed. */
  record: recordingCreateSchema.extend({ id: z.uuid() }),
  'record-continue': recordingContinueSchema,
  'record-cancel': z.object({}),
  /** The library has the set, so the station may delete its campaign. */
  'record-stored': recordingCreateSchema.pick({ path: true }),
};
export type RecordingCommand = keyof typeof recordingCommands;
