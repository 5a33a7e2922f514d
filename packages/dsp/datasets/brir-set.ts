/** Left ear, right ear. */
export type EarPair = [Float32Array, Float32Array];

/** Yaw is positive to the left, in (-180, 180]; pitch is positive upwards. Zero is the set's front. */
export interface Orientation {
  yawDeg: number;
  pitchDeg: number;
}

/** Measured; synthetic; derived from an array's response; or one microphone's response, held as both ears. */
export const SET_KINDS = ['brir', 'sbrir', 'derived', 'rir'] as const;

/**
 * The binaural responses of one source, for any list of head orientations.
 * The response of orientation i is `own[i]` followed by `sharedTail`. A set whose late part is the same for
 * every orientation thus holds it once; a measured set has an empty tail.
 */
export interface BrirSet {
  kind: (typeof SET_KINDS)[number];
  /** True when the room behind it was computed, not measured. Sets made from it inherit this. */
  simulated: boolean;
  sampleRateHz: number;
  orientations: Orientation[];
  /** One pair for each orientation, all of one length. */
  own: EarPair[];
  sharedTail: EarPair;
}

/** The largest dataset that is computed: a gibibyte of float32. */
export const MOST_SAMPLES = 2 ** 28;

export const emptyEarPair = (length = 0): EarPair => [new Float32Array(length), new Float32Array(length)];

/** Frames in each whole response. */
export const responseLength = (set: BrirSet): number => set.own[0][0].length + set.sharedTail[0].length;

/** The whole response of one orientation. It may be the set's own memory: do not write to it. */
export function responseAt(set: BrirSet, index: number): EarPair {
  if (set.sharedTail[0].length === 0) return set.own[index];
  const whole = emptyEarPair(responseLength(set));
  whole.forEach((ear, side) => {
    ear.set(set.own[index][side]);
    ear.set(set.sharedTail[side], set.own[index][side].length);
  });
  return whole;
}

/** The same direction in (-180, 180]. */
export function wrapDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.ceil((angleDeg - 180) / 360) + 0;
}

/** The index of the orientation whose view is closest to the front. */
export function frontalIndex(set: Pick<BrirSet, 'orientations'>): number {
  const toRad = Math.PI / 180;
  const forward = set.orientations.map((o) => Math.cos(o.yawDeg * toRad) * Math.cos(o.pitchDeg * toRad));
  return forward.reduce((best, value, i) => (value > forward[best] ? i : best), 0);
}
