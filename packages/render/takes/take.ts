import type { PlayRequest } from '../transport/transport.js';

export type TakeFault = 'dropout' | 'ceiling' | 'tracker-silence' | 'station-lost';

/** `block` is the first that was made after the event. */
export type RecordedEvent =
  | ({ kind: 'play'; block: number } & Omit<PlayRequest, 'playId'>)
  | { kind: 'stop'; block: number }
  | { kind: TakeFault; block: number };

export type RecordedPose = [block: number, yawDeg: number, pitchDeg: number];

/** All that an engine was told, or a stretch of it. */
export interface Recording {
  blockFrames: number;
  events: RecordedEvent[];
  poses: RecordedPose[];
  /** Blocks made so far. */
  blocks: number;
}

/** What a take's parts are labelled with. `headphones` is the hash of the filter's file. */
export interface TakeLabel {
  trialId: string;
  headphones: string | null;
}

export interface RecordedPart extends Recording, TakeLabel {
  sequence: number;
}
