import { levelLayouts, partitionCount, partitionLength } from './layout.js';

/** What decides the size of a prepared set. */
export interface SetShape {
  sampleRateHz: number;
  blockFrames: number;
  responseFrames: number;
  /** Frames before the shared tail; `responseFrames` for a set without one. */
  ownFrames: number;
  /** How many there are. */
  orientations: number;
}

/** For the objects that the runtime keeps around an array. */
const ARRAY_OVERHEAD_BYTES = 256;

/** At most this much memory is held by the result of `prepareSet`. A shared tail counts once. */
export function preparedBytes(shape: SetShape): number {
  let bytes = 0;
  for (const layout of levelLayouts(shape.sampleRateHz, shape.blockFrames)) {
    const all = partitionCount(layout, shape.responseFrames);
    const own = Math.min(all, partitionCount(layout, shape.ownFrames));
    const partitionBytes = partitionLength(layout) * Float32Array.BYTES_PER_ELEMENT + ARRAY_OVERHEAD_BYTES;
    bytes += (own * shape.orientations + all - own) * partitionBytes;
  }
  return bytes;
}
