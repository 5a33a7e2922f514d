import type { Signal } from '#dsp';
import { withFile } from '../files/reading.js';
import { writeFileAtomically } from '../files/writing.js';
import { WavDecoder } from './decode.js';
import { encodeWavInPieces } from './encode.js';
import { damaged, readWavHeader } from './header.js';

export function readSignal(path: string): Promise<Signal> {
  return withFile(path, async (file) => {
    const decoder = new WavDecoder(readWavHeader(file));
    let bytes: Uint8Array | undefined;
    for (const block of decoder.blocks()) {
      bytes ??= new Uint8Array(block.length);
      const { bytesRead } = await file.handle.read(bytes, 0, block.length, block.offset);
      if (bytesRead < block.length) throw damaged('it shrank while it was read');
      decoder.add(block, bytes);
    }
    return decoder.signal;
  });
}

/** Writes a float32 WAV, whole or not at all. */
export function writeSignal(path: string, signal: Signal): Promise<void> {
  return writeFileAtomically(path, encodeWavInPieces(signal));
}
