import { basename } from 'node:path';
import { InputError } from '#base';
import type { Signal } from '#dsp';
import { decodeCompressed, isCompressed, isLossy } from '../compressed/decode-compressed.js';
import { formatOf, SIGNATURE_BYTES } from '../files/file-kind.js';
import { type OpenFile, withFile } from '../files/reading.js';
import { writeFileAtomically } from '../files/writing.js';
import type { Warn } from '../warn.js';
import { WavDecoder } from './decode.js';
import { encodeWavInPieces } from './encode.js';
import { damaged, readWavHeader } from './header.js';

const MAX_COMPRESSED_BYTES = 2 ** 30;

/** Reads WAV, FLAC, Ogg or MP3, by what the file holds. */
export function readSignal(path: string, warn?: Warn): Promise<Signal> {
  return withFile(path, async (file) => {
    const format = formatOf(file.bytesAt(0, SIGNATURE_BYTES));
    if (!isCompressed(format)) return readWav(file);
    if (file.size > MAX_COMPRESSED_BYTES)
      throw new InputError(`A ${format} file is read up to 1 GiB.`, 'Shorten it, or convert it to WAV.');
    const bytes = await file.handle.readFile();
    const signal = await decodeCompressed(format, bytes);
    if (isLossy(format, bytes)) warn?.(`${basename(path)} is lossy ${format}, whose coding may be audible.`);
    return signal;
  });
}

async function readWav(file: OpenFile): Promise<Signal> {
  const decoder = new WavDecoder(readWavHeader(file));
  let bytes: Uint8Array | undefined;
  for (const block of decoder.blocks()) {
    bytes ??= new Uint8Array(block.length);
    const { bytesRead } = await file.handle.read(bytes, 0, block.length, block.offset);
    if (bytesRead < block.length) throw damaged('it shrank while it was read');
    decoder.add(block, bytes);
  }
  return decoder.signal;
}

/** Writes a float32 WAV, whole or not at all. */
export function writeSignal(path: string, signal: Signal): Promise<void> {
  return writeFileAtomically(path, encodeWavInPieces(signal));
}
