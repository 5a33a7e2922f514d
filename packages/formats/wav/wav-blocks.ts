// WAV files that are never in memory as a whole.
import { InputError } from '#base';
import { peakOf, type SignalBlocks, type SignalSource, sourceOf } from '#dsp';
import { formatOf, SIGNATURE_BYTES } from '../files/file-kind.js';
import { type OpenFile, withFile } from '../files/reading.js';
import { writeFileAtomically } from '../files/writing.js';
import type { Warn } from '../warn.js';
import { WavDecoder } from './decode.js';
import { encodeWavHeader, sampleBlocks } from './encode.js';
import { damaged, readWavHeader } from './header.js';
import { readSignal } from './wav-file.js';

/** The source lasts until `use` has ended. A compressed file is decoded whole. */
export function withSignalSource<T>(
  path: string,
  use: (source: SignalSource) => Promise<T>,
  warn?: Warn,
): Promise<T> {
  return withFile(path, async (file) =>
    use(
      formatOf(file.bytesAt(0, SIGNATURE_BYTES)) === 'WAV'
        ? wavSource(file, path)
        : sourceOf(await readSignal(path, warn)),
    ),
  );
}

function wavSource(file: OpenFile, path: string): SignalSource {
  const header = readWavHeader(file);
  const { sampleRateHz, channels, format, dataOffset } = header;
  function read(from: number, frames: number): Float32Array[] {
    const first = Math.max(0, from);
    const decoder = new WavDecoder(
      {
        ...header,
        frames: Math.max(0, Math.min(header.frames, from + frames) - first),
        dataOffset: dataOffset + first * channels * format.bytes,
      },
      first,
    );
    try {
      for (const block of decoder.blocks()) {
        const bytes = file.bytesAt(block.offset, block.length);
        if (bytes.length < block.length) throw damaged('it shrank while it was read');
        decoder.add(block, bytes);
      }
    } catch (error) {
      // It is read while the result is written, whose name the fault would otherwise get.
      throw error instanceof InputError ? error.at({ file: path }) : error;
    }
    return sourceOf(decoder.signal).read(from - first, frames);
  }
  return { sampleRateHz, channelCount: channels, frames: header.frames, read };
}

/** Writes a float32 WAV, whole or not at all. */
export function writeSignalBlocks(
  path: string,
  { sampleRateHz, channelCount, frames, blocks }: SignalBlocks,
): Promise<void> {
  function* pieces(): Generator<Uint8Array> {
    yield encodeWavHeader(sampleRateHz, channelCount, frames);
    for (const channels of blocks) {
      if (!Number.isFinite(peakOf(channels)))
        throw new InputError(
          'The result holds samples that are not finite.',
          'Check the input for extremely large samples.',
        );
      yield* sampleBlocks({ sampleRateHz, channels });
    }
  }
  return writeFileAtomically(path, pieces());
}
