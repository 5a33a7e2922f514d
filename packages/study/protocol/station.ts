import { z } from 'zod';
import type { Reply, Requests } from './ack.js';
import { hashSchema as hash, loopSchema, type TakePart } from './take.js';

/** A station connects here with `auth: { token }`, and sends the same token as a bearer to fetch files. */
export const STATION_NAMESPACE = '/station';
export const stationFilePath = (hash: string): string => `/api/station/files/${hash}`;

/**
 * A rating page that is its own station connects here with its tablet's token, and then speaks as any station does.
 * In place of hashes it gets random addresses of the same form, which differ by button and cannot be checked.
 */
export const PAGE_STATION_NAMESPACE = '/page-station';
export const pageAudioPath = (address: string): string => `/api/tablet/audio/${address}`;

/** Files are named by their SHA-256 and are already at the trial's rate. */
export const sourceAudioSchema = z.object({
  /** A float WAV: mono when it goes through a dataset, else mono (to both ears) or stereo. */
  signal: hash,
  /** A stored BRIR set, or null for a signal that sounds directly. */
  dataset: hash.nullable(),
});

export const stimulusAudioSchema = z.object({
  sources: z.array(sourceAudioSchema).min(1),
  gainDb: z.number(),
});
export type StimulusAudio = z.infer<typeof stimulusAudioSchema>;

export const trialAudioSchema = z.object({
  /** The same id always means the same audio. */
  id: z.string(),
  sampleRateHz: z.number().positive(),
  /** One for each button. A hidden reference repeats the reference's entry. */
  stimuli: z.array(stimulusAudioSchema).min(1),
  /** A switch fades out over this time, then fades in over the same; the two never overlap. */
  fadeMs: z.number().positive(),
  /** No output sample exceeds this level, in dB full scale. */
  ceilingDb: z.number().max(0),
  /** A stimulus is heard once it has sounded this long in all, or once from its start to its end. */
  minimumListeningS: z.number().nonnegative(),
});
export type TrialAudio = z.infer<typeof trialAudioSchema>;

/** Server to station. Each is answered with a `Reply`. */
export const stationCommands = {
  /**
   * Stops the sound and makes `trial` the current one, with nothing heard yet; answers once it can play.
   * `next` is then loaded in the background. Loading the current id again changes nothing.
   */
  load: z.object({ trial: trialAudioSchema, next: trialAudioSchema.nullable() }),
  /** Stops the sound and drops the current trial. */
  unload: z.object({}),
  /**
   * While sound plays with the same `loop`, switches at the same point of the signal, unless `restart` is set.
   * Otherwise starts at the beginning of the signal, or of the loop.
   */
  play: z.object({
    trialId: z.string(),
    /** Counts up; the station repeats it in the events that this command causes. */
    playId: z.int(),
    stimulus: z.int().nonnegative(),
    restart: z.boolean(),
    loop: loopSchema.nullable(),
  }),
  stop: z.object({}),
  /** Makes the present head direction the front. */
  calibrate: z.object({}),
};

export const playbackEventSchema = z.object({
  trialId: z.string(),
  playId: z.int(),
  stimulus: z.int().nonnegative(),
  /** `ended` is the natural end, decay included. `heard` comes once for each stimulus, before any `ended`. */
  kind: z.enum(['started', 'heard', 'ended']),
});
export type PlaybackEvent = z.infer<typeof playbackEventSchema>;

export const stationStatusSchema = z.object({
  output: z.object({
    /** `none` keeps time without a sound device; `virtual` is a rehearsal's clock. */
    kind: z.enum(['device', 'none', 'virtual']),
    /** The device's name, or in plain words why there is none. */
    description: z.string().max(1000),
    /** True while a device that was there cannot play. The session waits. */
    lost: z.boolean().optional(),
    /** The outputs for the left and the right ear, counted from 1. */
    channels: z.tuple([z.int(), z.int()]).optional(),
    headphones: z.object({ name: z.string().max(300), hash }).optional(),
  }),
  tracker: z.object({
    kind: z.string().max(40),
    description: z.string().max(1000),
    receiving: z.boolean(),
    /** True while a tracker has sent nothing yet, or its stream has stopped. Trials with a dataset then wait. */
    lost: z.boolean().optional(),
  }),
  /** Relative to the calibrated front. For display only: the engine gets its poses inside the station. */
  yawDeg: z.number(),
  pitchDeg: z.number().optional(),
  /** What a trial's audio may take, and the block size that decides how much it does take. */
  memory: z.object({ budgetBytes: z.number().positive(), blockFrames: z.int().positive() }).optional(),
  /** Present if the station's own command line lets it record. */
  recorder: z.object({ input: z.string().max(1000), hasTurntable: z.boolean() }).optional(),
});
export type StationStatus = z.infer<typeof stationStatusSchema>;

export type ServerToStation = Requests<typeof stationCommands, Reply>;

export interface StationToServer {
  playback(event: PlaybackEvent): void;
  /** Sent on connecting, on every change of output or tracker, and a few times a second while the head moves. */
  status(status: StationStatus): void;
  /** Sent every second while there is news, and when a trial is left; again after reconnecting, until answered. */
  take(part: TakePart, reply: (result: Reply) => void): void;
  /** Sent on connecting, before any take: the headphone filter as a float WAV, whose SHA-256 is its hash. */
  headphones(wav: Uint8Array, reply: (result: Reply) => void): void;
}
