import { readFile } from 'node:fs/promises';
import type { BrirSet, Signal } from '#dsp';
import { decodeStoredSet, decodeWav } from '#formats';
import { storedFilePath } from './file-store.js';

export interface AudioSource {
  signal(hash: string): Promise<Signal>;
  dataset(hash: string): Promise<BrirSet>;
}

export function storedAudio(dataFolder: string): AudioSource {
  const read = (hash: string): Promise<Uint8Array> => readFile(storedFilePath(dataFolder, hash));
  return {
    signal: async (hash) => decodeWav(await read(hash)),
    dataset: async (hash) => decodeStoredSet(await read(hash)),
  };
}
