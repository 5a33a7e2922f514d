import { Random } from '#base';
import { type BrirSet, emptyEarPair } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import { orientationGrid } from '../datasets/orientation-grid.js';
import { requireComputable } from '../datasets/size-limit.js';
import { withoutRumble } from '../filters/biquad.js';
import { scaleInPlace } from '../levels/level.js';
import { Arrivals } from './arrivals.js';
import { DiffuseField } from './diffuse-field.js';
import { Shoebox, type ShoeboxRoom } from './shoebox.js';

/** Of the direct sound at 1 m. */
const SOURCE_GAIN = 0.5;

export interface SimulationOptions {
  sampleRateHz: number;
  yawStepDeg: number;
  seed: number;
  /** Gets the share of the work that is done, 0 to 1. */
  progress?(share: number): void;
}

export function asRecorded(pressure: Float64Array, sampleRateHz: number): Float32Array {
  scaleInPlace(pressure, SOURCE_GAIN);
  // The reflections would else pile up at 0 Hz.
  return new Float32Array(withoutRumble(pressure, sampleRateHz));
}

/** A full circle of head orientations in a shoebox room: image sources and a diffuse tail at a rigid sphere. */
export function simulateRoom(room: ShoeboxRoom, options: SimulationOptions): BrirSet {
  const { sampleRateHz, yawStepDeg } = options;
  const shoebox = new Shoebox(room);
  const frames = Math.ceil(shoebox.durationS * sampleRateHz);
  const orientations = orientationGrid(yawStepDeg);
  requireComputable(
    2 * frames * orientations.length,
    `${orientations.length} orientations of ${(frames / sampleRateHz).toFixed(1)} s`,
    'Choose a larger yaw step, a shorter decay time or a lower rate.',
  );
  const arrivals = new Arrivals(shoebox, sampleRateHz);
  const field = new DiffuseField(shoebox, sampleRateHz, frames, new Random(options.seed, 'room'));
  const own = orientations.map(({ yawDeg }, index) => {
    const leftRad = ((yawDeg + 90) * Math.PI) / 180;
    const ears = field.at(leftRad);
    options.progress?.(index / orientations.length);
    return eachEar((side) => {
      const earRad = leftRad + side * Math.PI;
      arrivals.addTo(ears[side], [Math.cos(earRad), Math.sin(earRad), 0]);
      return asRecorded(ears[side], sampleRateHz);
    });
  });
  return { kind: 'brir', simulated: true, sampleRateHz, orientations, own, sharedTail: emptyEarPair() };
}
