import {
  type BrirSet,
  type EarPair,
  emptyEarPair,
  frontalIndex,
  type Orientation,
  responseAt,
} from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import type { Room } from '../datasets/room.js';
import { requireComputable } from '../datasets/size-limit.js';
import { resampleSet } from '../filters/resample.js';
import { gainBetween, scaleInPlace } from '../levels/level.js';
import { frontalOf, pairEnergy, requireReverberation } from '../rooms/frontal.js';
import { FRONT } from './directional.js';
import { addAt } from './filters.js';
import { crossfade, jointAt } from './joint.js';
import { roomParts } from './room-parts.js';

/** Of the progress: the diffuse sound comes first, then the orientations. */
const DIFFUSE_SHARE = 0.4;

export interface RoomModelOptions {
  /** Without them, a rigid sphere is the head. */
  hrirs?: HrirSet;
  /** What joins the direct sound: the reflections, the diffuse sound, or both. */
  components: 'directional' | 'diffuse' | 'both';
  seed: number;
  warn?(message: string): void;
  /** Gets the share of the work that is done, 0 to 1. */
  progress?(share: number): void;
}

/** A set that is synthetic throughout, at the room's rate, level, onset and length. */
export function fullModel(room: Room, orientations: Orientation[], options: RoomModelOptions): BrirSet {
  const { components, progress } = options;
  const parts = roomParts(room, {
    ...options,
    withReflections: components !== 'diffuse',
    progress: (share) => progress?.(DIFFUSE_SHARE * share),
  });
  const diffuse = components === 'directional' ? emptyEarPair(room.frames) : parts.diffuse;
  const split = parts.directionalAt(FRONT)[0].length;
  requireComputable(
    2 * split * orientations.length,
    `${orientations.length} orientations`,
    'Choose a larger yaw or pitch step, or fewer reflections.',
  );
  const own = orientations.map((orientation, index) => {
    progress?.(DIFFUSE_SHARE + ((1 - DIFFUSE_SHARE) * index) / orientations.length);
    const pair = parts.directionalAt(orientation);
    pair.forEach((ear, side) => addAt(ear, diffuse[side]));
    return pair;
  });
  const { sampleRateHz } = room;
  const simulated = room.simulated;
  return {
    kind: 'sbrir',
    simulated,
    sampleRateHz,
    orientations,
    own,
    sharedTail: eachEar((side) => diffuse[side].slice(split)),
  };
}

/** `fullModel` for the orientations of a measurement, of which the most frontal is the one that a room describes. */
export function fullModelLike(room: Room, measured: BrirSet, options: RoomModelOptions): BrirSet {
  const { orientations } = measured;
  const front = orientations[frontalIndex(measured)];
  const turned = orientations.map(({ yawDeg, pitchDeg }) => ({
    yawDeg: yawDeg - front.yawDeg,
    pitchDeg: pitchDeg - front.pitchDeg,
  }));
  return { ...fullModel(room, room.origin === 'array' ? orientations : turned, options), orientations };
}

export interface EarlyModelOptions extends RoomModelOptions {
  /** Counted from the onset of the frontal response. */
  mixingTimeMs: number;
  /** In place of the measured ones. The frontal tail then serves them all. */
  orientations?: Orientation[];
}

/** The room's synthesis up to the mixing time, then the measurement, at the measurement's rate, onset and length. */
export function earlyModel(room: Room, measured: BrirSet, options: EarlyModelOptions): BrirSet {
  const frontal = frontalOf(measured);
  requireReverberation(frontal);
  const joint = jointAt(frontal, options.mixingTimeMs, 'A mixing time');
  const { orientations } = options;
  const split = orientations ? joint.end : Math.max(joint.end, measured.own[0][0].length);
  if (orientations)
    requireComputable(
      2 * split * orientations.length,
      `${orientations.length} orientations`,
      'Choose a larger yaw or pitch step, or an earlier mixing time.',
    );
  const synthetic = resampleSet(
    orientations ? fullModel(room, orientations, options) : fullModelLike(room, measured, options),
    measured.sampleRateHz,
  );
  const shift = frontal.onset - Math.round((room.onsetFrame * measured.sampleRateHz) / room.sampleRateHz);
  // An array was not recorded at the level of the head.
  const gain = room.origin === 'array' ? levelBetween(room, frontal.pair, frontal.rateHz, options) : 1;
  const own = synthetic.own.map((_, index): EarPair => {
    const [early, late] = [
      responseAt(synthetic, index),
      orientations ? frontal.pair : responseAt(measured, index),
    ];
    return eachEar((side) => {
      const start = new Float32Array(joint.end);
      addAt(start, early[side], shift);
      scaleInPlace(start, gain);
      const ear = late[side].slice(0, split);
      ear.set(crossfade(start, late[side], joint));
      return ear;
    });
  });
  const sharedTail = eachEar((side) => frontal.pair[side].slice(split));
  return { ...synthetic, simulated: room.simulated || measured.simulated, own, sharedTail };
}

/** The gain that gives a room's whole frontal response the energy of `pair`. */
function levelBetween(room: Room, pair: EarPair, rateHz: number, { hrirs, seed }: RoomModelOptions): number {
  const whole = resampleSet(fullModel(room, [FRONT], { hrirs, seed, components: 'diffuse' }), rateHz);
  return gainBetween(pairEnergy(responseAt(whole, 0)), pairEnergy(pair));
}
