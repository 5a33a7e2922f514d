import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { type BrirSet, type EarPair, responseLength } from '#dsp';
import { type PreparedResponse, type PreparedSet, preparedBytes, prepareResponses } from '#render';
import { decodeDataset } from './decode.js';

/** Holds the header of a set of some 60,000 orientations. */
const HEADER_BYTES = 2 ** 22;

/** The most memory that the cached set takes once it is prepared. */
export function preparedBytesOnDisk(folder: string, hash: string, blockFrames: number): number {
  return withOutline(folder, hash, (set) =>
    preparedBytes({
      sampleRateHz: set.sampleRateHz,
      blockFrames,
      responseFrames: responseLength(set),
      ownFrames: set.own[0][0].length,
      orientations: set.orientations.length,
    }),
  );
}

/** As `prepareSet`, with one orientation of the file in memory at a time. */
export function prepareFromDisk(folder: string, hash: string, blockFrames: number): PreparedSet {
  return withOutline(folder, hash, (set, descriptor) => {
    const read = (pair: EarPair, into: EarPair) =>
      pair.forEach(({ byteLength, byteOffset }, ear) => {
        if (byteLength > 0 && readSync(descriptor, into[ear], 0, byteLength, byteOffset) < byteLength)
          throw new Error("An audio file shrank while it was read. Check the station's disk.");
      });
    read(set.sharedTail, set.sharedTail);
    const frames = set.own[0][0].length;
    const current: EarPair = [new Float32Array(frames), new Float32Array(frames)];
    const maker = prepareResponses({ ...set, own: set.own.map(() => current) }, blockFrames);
    const responses = set.own.map((pair): PreparedResponse => {
      read(pair, current);
      return maker.next().value;
    });
    const { sampleRateHz, orientations } = set;
    return { sampleRateHz, blockFrames, responseFrames: responseLength(set), orientations, responses };
  });
}

/**
 * Decodes a buffer of the file's size of which only the header has been read. The system gives no memory to the
 * untouched rest, and the `byteOffset` of each response is its place in the file.
 */
function withOutline<Result>(
  folder: string,
  hash: string,
  use: (outline: BrirSet, descriptor: number) => Result,
): Result {
  const descriptor = openSync(join(folder, hash), 'r');
  try {
    const bytes = new Uint8Array(fstatSync(descriptor).size);
    readSync(descriptor, bytes, 0, Math.min(bytes.length, HEADER_BYTES), 0);
    return use(decodeDataset(bytes, hash), descriptor);
  } finally {
    closeSync(descriptor);
  }
}
