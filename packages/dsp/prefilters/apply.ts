import { type BrirSet, emptyEarPair, responseAt, responseLength } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { requireComputable } from '../datasets/size-limit.js';
import { convolve } from '../spectra/convolve.js';
import { addAt } from '../synthesis/filters.js';

/** One loudspeaker: its set, the response of it for each orientation of the result, and its filter. */
export interface Feed {
  set: BrirSet;
  indices: number[];
  filter: Float32Array;
}

/** The ears' responses to one signal that reaches all loudspeakers through their filters, moved by `shiftFrames`. */
export function applyPrefilters(
  feeds: Feed[],
  like: BrirSet,
  shiftFrames: number,
  progress?: (share: number) => void,
): BrirSet {
  const frames =
    Math.max(...feeds.map(({ set, filter }) => responseLength(set) + filter.length - 1)) + shiftFrames;
  requireComputable(
    2 * frames * like.orientations.length,
    'The result',
    'Use fewer orientations, or a shorter filter.',
  );
  const own = like.orientations.map((_, i) => {
    progress?.(i / like.orientations.length);
    const ears = emptyEarPair(frames);
    for (const { set, indices, filter } of feeds) {
      const responses = responseAt(set, indices[i]);
      eachEar((side) => addAt(ears[side], convolve(responses[side], filter), shiftFrames));
    }
    return ears;
  });
  return { ...like, simulated: feeds.some(({ set }) => set.simulated), own, sharedTail: emptyEarPair() };
}
