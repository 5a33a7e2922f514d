import { packedLength } from '#dsp/kernels';
import { type LevelLayout, partitionCount } from './layout.js';

/** One array of a prepared response, with both ears of the `frames` from `from` on. */
export interface Piece {
  form: 'samples' | 'spectra' | 'packed';
  from: number;
  frames: number;
  /** Of the array. */
  length: number;
}

/**
 * How a level is stored. A compact one has packed spectra, but for its first partition: mixing times fall there,
 * so it is kept as samples, a hop to a piece, and sets that differ in one piece still share the others.
 */
export function piecesOf(layout: LevelLayout, responseFrames: number): Piece[] {
  const { start, hop, partition, fftSize } = layout;
  const starts = Array.from(
    { length: partitionCount(layout, responseFrames) },
    (_, k) => start + k * partition,
  );
  return starts.flatMap((from): Piece | Piece[] => {
    if (!layout.isCompact) return { form: 'spectra', from, frames: partition, length: 2 * fftSize };
    if (from > start) return { form: 'packed', from, frames: partition, length: packedLength(fftSize) };
    const length = Math.ceil(Math.min(partition, responseFrames - start) / hop);
    return Array.from({ length }, (_, k) => ({
      form: 'samples',
      from: from + k * hop,
      frames: hop,
      length: 2 * hop,
    }));
  });
}
