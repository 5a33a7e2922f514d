import type { SignalBlocks, SignalSource } from '../datasets/signal-blocks.js';
import { ramp } from '../synthesis/filters.js';
import { type ProcessorSettings, SegmentProcessor } from './segment-processor.js';
import { marginAt, requireTwoEars, segmentSize, segmentsOf } from './segments.js';

export interface SeparationOptions extends ProcessorSettings {
  binaural: boolean;
  progress?(share: number): void;
}

/** The target's part of a binaural recording, at the same frames. Mono is the mean of both ears. */
export function separateTarget(source: SignalSource, options: SeparationOptions): SignalBlocks {
  requireTwoEars(source);
  const { sampleRateHz, frames } = source;
  return { sampleRateHz, frames, channelCount: options.binaural ? 2 : 1, blocks: blocksOf(source, options) };
}

function* blocksOf(source: SignalSource, options: SeparationOptions): Generator<Float32Array[]> {
  const processor = new SegmentProcessor(source.sampleRateHz, segmentSize(source), options);
  const fadeFrames = marginAt(source.sampleRateHz) >> 2;
  let tails: Float64Array[] = [];
  for (const { ears, from, to, progress } of segmentsOf(source)) {
    const [left, right] = processor.run(ears);
    if (!options.binaural) for (let i = 0; i < left.length; i++) left[i] = (left[i] + right[i]) / 2;
    const channels = options.binaural ? [left, right] : [left];
    tails.forEach((tail, c) =>
      tail.forEach(
        (sample, i) => (channels[c][from + i] += ramp(1 - i / fadeFrames) * (sample - channels[c][from + i])),
      ),
    );
    tails = channels.map((channel) => channel.slice(to, to + fadeFrames));
    options.progress?.(progress);
    yield channels.map((channel) => new Float32Array(channel.subarray(from, to)));
  }
}
