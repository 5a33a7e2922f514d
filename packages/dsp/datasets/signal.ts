/** Dry audio, or a finished stereo recording. Channels have equal length. */
export interface Signal {
  sampleRateHz: number;
  channels: Float32Array[];
}

export const framesOf = (signal: Signal): number => signal.channels[0]?.length ?? 0;
