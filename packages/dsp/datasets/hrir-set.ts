import type { EarPair } from './brir-set.js';
import type { Direction } from './direction.js';

/** The anechoic responses of a head to sources in any list of directions. They have one length. */
export interface HrirSet {
  kind: 'hrir';
  simulated: boolean;
  sampleRateHz: number;
  directions: Direction[];
  responses: EarPair[];
}
