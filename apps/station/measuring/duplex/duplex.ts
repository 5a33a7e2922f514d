/** What is played in one go. Channels are counted from 1. */
export interface DuplexRequest {
  frames: number;
  /** Each of `cues` adds `samples` to one output, from `startFrame` on. */
  samples: Float32Array;
  cues: { channel: number; startFrame: number }[];
  inputs: number[];
}

export interface Capture {
  /** One for each of the request's inputs. Frame n was recorded when frame n was handed to the outputs. */
  channels: Float32Array[];
  /** The driver reported lost samples while this was recorded. */
  droppedOut: boolean;
  /** Two captures of the same stretch have the same latency. A dropout begins a new one. */
  stretch: string;
}

/** A device that plays and records on one clock. */
export interface Duplex {
  readonly description: string;
  record(request: DuplexRequest): Promise<Capture>;
  /** Also ends a `record` that is under way. */
  close(): Promise<void>;
}

export interface DuplexSettings {
  /** Names or numbers. One serves for both if its device has both sides; else the system's devices do. */
  output?: string;
  input?: string;
  sampleRateHz: number;
  /** The highest channels that will be used. */
  outputCount: number;
  inputCount: number;
}

/** Between `openDuplex` and its process. */
export type ToDuplex = { open: DuplexSettings } | { record: DuplexRequest };
export type FromDuplex = { value: string | Float32Array[] } | { problem: string; remedy: string };

/** naudiodon2 prints its dropouts on standard output. These lines around a take put them in order with it. */
export const TAKE_BEGINS = 'Auralab: take begins';
export const TAKE_ENDS = 'Auralab: take ends';
