import type { ArrayResponse } from '../datasets/array-response.js';
import type { EarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { nearestMicrophone } from './reflections.js';

const HEAD_LIKE_RADIUS_M = [0.07, 0.11];

/** Whether the array shades and delays sound as a head does. */
export const isHeadLike = ({ layout }: ArrayResponse): boolean =>
  layout.type === 'sphere' &&
  layout.sphere === 'rigid' &&
  layout.radiusM >= HEAD_LIKE_RADIUS_M[0] &&
  layout.radiusM <= HEAD_LIKE_RADIUS_M[1];

/** The microphones nearest to the left and to the right; undefined for Ambisonics. */
export function sideMicrophones({ layout, channels }: ArrayResponse): EarPair | undefined {
  if (layout.type !== 'sphere') return undefined;
  return eachEar(
    (side) => channels[nearestMicrophone(layout, { azimuthDeg: side === 0 ? 90 : -90, elevationDeg: 0 })],
  );
}
