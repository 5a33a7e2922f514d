import { type BrirSet, type EarPair, wrapDeg } from '#dsp';
import { type DirectCues, directCues } from './direct-cues.js';

/** What the interaural cues of a set's direct sound say about its angles. */
export interface CueCheck {
  /** Turning left moves the sound to the left ear. Reversed angles and swapped ears both sound like this. */
  mirrored: boolean;
  /** The yaw at which the head faces the source. Null where the time differences do not show it. */
  frontYawDeg: number | null;
  /** Of the orientations near the horizon; positive when the right ear leads. */
  timeDifferences: { yawDeg: number; itdUs: number }[];
}

type Heard = DirectCues & { yawDeg: number };

/** The sine of the least yaw at which a head clearly shades one ear. */
const SIDEWAYS = 0.4;
const CLEAR_DB = 3;
const NEAR_HORIZON_DEG = 30;
/** The largest time difference of a head is about 700 microseconds. */
const HEAD_SIZED_US = [350, 1200];
const LEAST_EXPLAINED = 0.8;
/** Two orientations 30 degrees apart reach this; with less, the fit cannot place the source. */
const LEAST_SPREAD = 0.06;
const NEAR_DEG = 45;
/** A pinna makes a source in front brighter than one behind by more than this. */
const BRIGHTER_DB = 2;
const SNAP_DEG = 7;

const radiansOf = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
const apartDeg = (a: number, b: number): number => Math.abs(wrapDeg(a - b));

export function checkCues(set: BrirSet): CueCheck {
  const cuesOf = (ears: EarPair) => directCues(ears, set.sampleRateHz);
  const heard = set.orientations.flatMap(({ yawDeg, pitchDeg }, i) => {
    const cues = Math.abs(pitchDeg) <= NEAR_HORIZON_DEG ? cuesOf(set.own[i]) : null;
    return cues ? [{ yawDeg, ...cues }] : [];
  });
  const timeDifferences = heard.map(({ yawDeg, itdUs }) => ({ yawDeg, itdUs }));
  const risingDeg = risingZeroDeg(heard);
  if (risingDeg === null) return { mirrored: levelsAreMirrored(heard), frontYawDeg: null, timeDifferences };
  const mirrored = facesAway(heard, risingDeg);
  const frontYawDeg = snapped(heard, wrapDeg(mirrored ? risingDeg + 180 : risingDeg));
  return { mirrored, frontYawDeg, timeDifferences };
}

/** Fits a · sin(yaw) + b · cos(yaw) to the time differences, and gives the yaw at which that rises through zero. */
function risingZeroDeg(heard: Heard[]): number | null {
  const mean = (term: (sin: number, cos: number, itdUs: number) => number) =>
    heard.reduce(
      (sum, { yawDeg, itdUs }) => sum + term(Math.sin(radiansOf(yawDeg)), Math.cos(radiansOf(yawDeg)), itdUs),
      0,
    ) / heard.length;
  const [ss, sc, cc] = [mean((s) => s * s), mean((s, c) => s * c), mean((_, c) => c * c)];
  const [st, ct] = [mean((s, _, t) => s * t), mean((_, c, t) => c * t)];
  const spread = ss * cc - sc * sc;
  if (!(spread >= LEAST_SPREAD)) return null;
  const [a, b] = [(st * cc - ct * sc) / spread, (ct * ss - st * sc) / spread];
  const meanUs = mean((_s, _c, t) => t);
  const explained = 1 - mean((s, c, t) => (t - a * s - b * c) ** 2) / mean((_s, _c, t) => (t - meanUs) ** 2);
  const sizeUs = Math.hypot(a, b);
  const fits = explained >= LEAST_EXPLAINED && sizeUs >= HEAD_SIZED_US[0] && sizeUs <= HEAD_SIZED_US[1];
  return fits ? (Math.atan2(-b, a) * 180) / Math.PI : null;
}

/**
 * The time difference is zero with the source in front and with the source behind. Which is which follows from the
 * stated front if that fits, else from what was measured at all, else from the pinna's shadow.
 */
function facesAway(heard: Heard[], risingDeg: number): boolean {
  if (Math.abs(risingDeg) <= NEAR_DEG) return false;
  const [rising, falling] = [risingDeg, risingDeg + 180].map((zeroDeg) => ({
    gapDeg: Math.min(...heard.map(({ yawDeg }) => apartDeg(yawDeg, zeroDeg))),
    near: heard.filter(({ yawDeg }) => apartDeg(yawDeg, zeroDeg) <= NEAR_DEG),
  }));
  if (rising.near.length === 0 || falling.near.length === 0) return falling.gapDeg < rising.gapDeg;
  const trebleDb = (near: Heard[]) => near.reduce((sum, each) => sum + each.trebleDb, 0) / near.length;
  const brighterDb = trebleDb(falling.near) - trebleDb(rising.near);
  return Math.abs(brighterDb) > BRIGHTER_DB ? brighterDb > 0 : Math.abs(risingDeg) > 180 - NEAR_DEG;
}

/** The fit is good to a few degrees, and a front is most likely 0, a multiple of 90, or a measured orientation. */
function snapped(heard: Heard[], frontDeg: number): number {
  const nearest = heard.reduce((a, b) =>
    apartDeg(b.yawDeg, frontDeg) < apartDeg(a.yawDeg, frontDeg) ? b : a,
  );
  const likely = [90 * Math.round(frontDeg / 90), nearest.yawDeg];
  return wrapDeg(likely.find((each) => apartDeg(each, frontDeg) <= SNAP_DEG) ?? Math.round(frontDeg));
}

function levelsAreMirrored(heard: Heard[]): boolean {
  const towardsFarEarDb = heard.flatMap(({ yawDeg, ildDb }) => {
    const side = Math.sin(radiansOf(yawDeg));
    return Math.abs(side) < SIDEWAYS ? [] : Math.sign(side) * ildDb;
  });
  return towardsFarEarDb.filter((levelDb) => levelDb < -CLEAR_DB).length > towardsFarEarDb.length / 2;
}
