import { levelLayouts } from './layout.js';
import { piecesOf } from './pieces.js';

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
  const layouts = levelLayouts(shape.sampleRateHz, shape.blockFrames);
  let bytes = 0;
  for (const { from, length } of layouts.flatMap((layout) => piecesOf(layout, shape.responseFrames))) {
    const copies = from < shape.ownFrames ? shape.orientations : 1;
    bytes += copies * (length * Float32Array.BYTES_PER_ELEMENT + ARRAY_OVERHEAD_BYTES);
  }
  return bytes;
}
