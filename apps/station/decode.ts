import type { BrirSet, Signal } from '#dsp';
import { decodeStoredSet, decodeWav } from '#formats';
import { messageOf } from '#playback';
import { shortHash } from './files.js';

function naming<Audio>(decode: (bytes: Uint8Array) => Audio): (bytes: Uint8Array, hash: string) => Audio {
  return (bytes, hash) => {
    try {
      return decode(bytes);
    } catch (error) {
      throw new Error(`The station cannot read the audio file ${shortHash(hash)}. ${messageOf(error)}`, {
        cause: error,
      });
    }
  };
}

export const decodeSignal = naming<Signal>(decodeWav);
export const decodeDataset = naming<BrirSet>(decodeStoredSet);
