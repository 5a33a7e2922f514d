/** Dry audio, or a finished stereo recording. Channels have equal length. */
export interface Signal {
  sampleRateHz: number;
  channels: Float32Array[];
}

export const framesOf = (signal: Signal): number => signal.channels[0]?.length ?? 0;

/** The mean of all channels. A mono signal is returned as it is. */
export function mixToMono(signal: Signal): Signal {
  const { channels } = signal;
  if (channels.length === 1) return signal;
  const mono = new Float32Array(framesOf(signal));
  for (const channel of channels) {
    for (let i = 0; i < mono.length; i++) mono[i] += channel[i] / channels.length;
  }
  return { ...signal, channels: [mono] };
}
