import { InputError } from '#base';
import type { Signal } from '#dsp';
import { readWavHeader, viewOf, type WavHeader } from './header.js';

/** Small enough to stay in the processor's cache while it is spread over hundreds of channels. */
const BLOCK_SAMPLES = 2 ** 18;

export const framesPerBlock = (channels: number): number => Math.ceil(BLOCK_SAMPLES / channels);

/** A run of whole frames in the file. */
export interface Block {
  firstFrame: number;
  offset: number;
  length: number;
}

/** Fills a signal block by block, so that the file need never be in memory as a whole. */
export class WavDecoder {
  readonly signal: Signal;
  private readonly interleaved: Float32Array;

  /** `skippedFrames` precede those of the header, where it describes a part of a file. */
  constructor(
    private readonly header: WavHeader,
    private readonly skippedFrames = 0,
  ) {
    const { sampleRateHz, channels, frames } = header;
    this.signal = {
      sampleRateHz,
      channels: Array.from({ length: channels }, () => new Float32Array(frames)),
    };
    this.interleaved = new Float32Array(Math.min(frames, framesPerBlock(channels)) * channels);
  }

  *blocks(): Generator<Block> {
    const { channels, frames, format, dataOffset } = this.header;
    const frameBytes = channels * format.bytes;
    const step = framesPerBlock(channels);
    for (let firstFrame = 0; firstFrame < frames; firstFrame += step) {
      const length = Math.min(step, frames - firstFrame) * frameBytes;
      yield { firstFrame, offset: dataOffset + firstFrame * frameBytes, length };
    }
  }

  add({ firstFrame, length }: Block, bytes: Uint8Array): void {
    const { format, littleEndian, channels } = this.header;
    const samples = this.interleaved.subarray(0, length / format.bytes);
    format.unpack(viewOf(bytes), samples, littleEndian);
    this.signal.channels.forEach((channel, c) => {
      for (let i = c, frame = firstFrame; i < samples.length; i += channels, frame++) {
        if (!Number.isFinite(samples[i])) throw notANumber(samples[i], this.skippedFrames + frame, c);
        channel[frame] = samples[i];
      }
    });
  }
}

function notANumber(value: number, frame: number, channel: number): InputError {
  return new InputError(
    `Sample ${frame + 1} of channel ${channel + 1} is ${value}.`,
    'Mend the step that made the file, and export it again.',
  );
}

export function decodeWav(bytes: Uint8Array): Signal {
  const bytesAt = (offset: number, length: number) => bytes.subarray(offset, offset + length);
  const decoder = new WavDecoder(readWavHeader({ size: bytes.length, bytesAt }));
  for (const block of decoder.blocks()) decoder.add(block, bytesAt(block.offset, block.length));
  return decoder.signal;
}
