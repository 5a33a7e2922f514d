import type { Orientation } from '#dsp';
import type { PlayRequest, TakeFault } from '#render';
import type { PlaybackEvent, StationStatus, TakePart, TrialAudio } from '#study/protocol';

// Between a station and its sound process. Both ends are this program, so nothing here is validated again.

export interface OutputDevice {
  id: number;
  name: string;
  hostApi: string;
  channels: number;
  defaultSampleRateHz: number;
  isDefault: boolean;
}

export interface OutputList {
  devices: OutputDevice[];
  /** Why there is none, in plain words. */
  problem: string | null;
}

export interface SoundSettings {
  /** A device's name or number, or `none`. Without it, the default device if there is one. */
  output?: string;
  /** Of the device that `output` led to when the station last opened it. */
  formerName?: string;
  /** The outputs for the left and the right ear, counted from 1. */
  channels: [number, number];
  headphones: { wavBase64: string; hash: string } | null;
  blockFrames: number;
  cacheFolder: string;
}

export interface SoundService {
  listOutputs(): Promise<OutputList>;
  listInputs(): Promise<OutputList>;
  open(settings: SoundSettings): Promise<StationStatus['output']>;
  /** The hashes of the files that are in memory already. */
  filesInMemory(): Promise<string[]>;
  /** What `trial` lacks must be in the cache. Whatever neither trial uses is freed. */
  load(trials: { trial: TrialAudio | null; next: TrialAudio | null }): Promise<void>;
  /** Fades out, and ends the take with its last part. */
  leave(): Promise<void>;
  preload(trial: TrialAudio): Promise<void>;
  play(request: PlayRequest): Promise<void>;
}

export type Method = keyof SoundService;

export type ToSound =
  | { type: 'call'; id: number; method: Method; argument: unknown }
  | { type: 'pose'; pose: Orientation }
  | { type: 'stop'; fault?: TakeFault }
  | { type: 'dropout' };

export type SoundNotice = { type: 'playback'; event: PlaybackEvent } | { type: 'take'; part: TakePart };

export type FromSound =
  | SoundNotice
  | { type: 'result'; id: number; value: unknown }
  | { type: 'failure'; id: number; problem: string; remedy?: string };
