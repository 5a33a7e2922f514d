import { dot } from '../spectra/vectors.js';
import { fadeInPlace, stretchOf } from './samples.js';

const AHEAD_FRAMES = 1024;
const FOLDED_FRAMES = 128;
/** The price of energy above the range. It bounds what noise can gain, to 1 / (2 √price). */
const PRICE = 1e-4;
const STEPS = 20;

/**
 * `frames` frames of a circular response, from `from` on. A response that ends at `cutoff` (in cycles a frame) rings
 * ahead of its onset, and cutting that off would falsify its whole spectrum if the onset is early. So the first frames
 * gain what best replaces that ringing below the cutoff, by least squares.
 */
export function withRingingFolded(
  whole: Float64Array,
  from: number,
  frames: number,
  cutoff: number,
): Float64Array {
  const response = stretchOf(whole, from, frames);
  if (cutoff > 0.495) return response;
  const lowpass = Float64Array.from({ length: AHEAD_FRAMES + FOLDED_FRAMES }, (_, lag) =>
    lag === 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * lag) / (Math.PI * lag),
  );
  const ahead = fadeInPlace(
    stretchOf(whole, from - AHEAD_FRAMES, AHEAD_FRAMES),
    AHEAD_FRAMES / 2,
    0,
  ).toReversed();
  const wanted = Float64Array.from({ length: Math.min(frames, FOLDED_FRAMES) }, (_, i) =>
    dot(ahead, lowpass.subarray(i + 1)),
  );
  const apply = (x: Float64Array): Float64Array =>
    x.map((own, i) => x.reduce((sum, value, j) => sum + value * lowpass[Math.abs(i - j)], PRICE * own));
  for (const [i, value] of conjugateGradients(apply, wanted).entries()) response[i] += value;
  return response;
}

/** Few steps do, since nearly all eigenvalues of a low-pass are 0 or 1. */
function conjugateGradients(apply: (x: Float64Array) => Float64Array, wanted: Float64Array): Float64Array {
  let [solution, residual, direction] = [wanted.map(() => 0), wanted, wanted];
  for (let step = 0; step < STEPS && dot(residual, residual) > 1e-20 * dot(wanted, wanted); step++) {
    const [along, image, before] = [direction, apply(direction), dot(residual, residual)];
    const length = before / dot(along, image);
    solution = solution.map((value, i) => value + length * along[i]);
    residual = residual.map((value, i) => value - length * image[i]);
    const kept = dot(residual, residual) / before;
    direction = residual.map((value, i) => value + kept * along[i]);
  }
  return solution;
}
