import { InputError } from '#base';
import type { SignalSource } from '../datasets/signal-blocks.js';
import { fftSizeFor } from '../spectra/fft.js';

/** Enough speech to learn the directions from, and short enough for talkers to stay in place. */
const SEGMENT_S = 4;
/** The lowest band rings this long, so the ends of a segment are thrown away. */
const MARGIN_S = 0.25;

/** A stretch of a recording, with more on both sides. */
export interface Segment {
  ears: Float32Array[];
  /** The frame of the recording at which `ears` start. */
  start: number;
  /** The frames of `ears` that no other segment stands for. */
  from: number;
  to: number;
  /** The share of the recording that is done with it. */
  progress: number;
}

export const marginAt = (rateHz: number): number => Math.round(MARGIN_S * rateHz);

export const segmentSize = ({ sampleRateHz, frames }: SignalSource): number =>
  fftSizeFor(Math.min(SEGMENT_S * sampleRateHz, frames + 2 * marginAt(sampleRateHz)));

export function requireTwoEars({ channelCount }: SignalSource): void {
  if (channelCount === 2) return;
  throw new InputError(
    `Two ears are needed, and it has ${channelCount === 1 ? 'one channel' : `${channelCount} channels`}.`,
    'Give a binaural recording, left ear first. "scene" makes one from dry signals.',
  );
}

export function* segmentsOf(source: SignalSource): Generator<Segment> {
  const size = segmentSize(source);
  const margin = marginAt(source.sampleRateHz);
  const step = size - 2 * margin;
  for (let first = 0; first < source.frames; first += step) {
    const end = Math.min(first + step, source.frames);
    // The last one reaches back, to have as much to learn from as the others.
    const start = Math.max(0, end - step) - margin;
    yield {
      ears: source.read(start, size),
      start,
      from: first - start,
      to: end - start,
      progress: end / source.frames,
    };
  }
}
