import { framesOf, type Signal } from './signal.js';

export interface SignalShape {
  sampleRateHz: number;
  channelCount: number;
  frames: number;
}

/** A signal that need not be in memory. */
export interface SignalSource extends SignalShape {
  /** New arrays, with zeros for what lies before its start or after its end. */
  read(from: number, frames: number): Float32Array[];
}

/** A signal that is made as its blocks are asked for, once. */
export interface SignalBlocks extends SignalShape {
  blocks: Iterable<Float32Array[]>;
}

export function sourceOf(signal: Signal): SignalSource {
  return {
    sampleRateHz: signal.sampleRateHz,
    channelCount: signal.channels.length,
    frames: framesOf(signal),
    read: (from, frames) =>
      signal.channels.map((channel) => {
        const part = new Float32Array(frames);
        part.set(
          channel.subarray(Math.max(0, from), Math.max(0, from + frames)),
          Math.min(frames, Math.max(0, -from)),
        );
        return part;
      }),
  };
}

export function gathered({ sampleRateHz, channelCount, frames, blocks }: SignalBlocks): Signal {
  const channels = Array.from({ length: channelCount }, () => new Float32Array(frames));
  let at = 0;
  for (const block of blocks) {
    block.forEach((samples, c) => channels[c].set(samples, at));
    at += block[0].length;
  }
  return { sampleRateHz, channels };
}
