import type { BrirSet, EarPair } from '#dsp';

const DIRECT_S = 0.0025;
const ONSET_OF_PEAK = 0.2;
/** The sine of the least yaw at which a head clearly shades one ear. */
const SIDEWAYS = 0.4;
const CLEAR_DB = 3;

/** The level of the direct sound at the right ear over that at the left. */
function rightOverLeftDb([left, right]: EarPair, sampleRateHz: number): number {
  const size = (n: number) => Math.max(Math.abs(left[n]), Math.abs(right[n]));
  let peak = 0;
  for (let n = 0; n < left.length; n++) peak = Math.max(peak, size(n));
  const onset = left.findIndex((_, n) => size(n) >= ONSET_OF_PEAK * peak);
  const energy = (ear: Float32Array) =>
    ear.subarray(onset, onset + Math.ceil(DIRECT_S * sampleRateHz)).reduce((sum, x) => sum + x * x, 1e-30);
  return 10 * Math.log10(energy(right) / energy(left));
}

/** True when turning left moves the direct sound to the left ear, as no frontal source would. */
export function seemsMirrored(set: BrirSet): boolean {
  const towardsFarEarDb = set.orientations.flatMap(({ yawDeg }, i) => {
    const side = Math.sin((yawDeg * Math.PI) / 180);
    return Math.abs(side) < SIDEWAYS ? [] : Math.sign(side) * rightOverLeftDb(set.own[i], set.sampleRateHz);
  });
  return towardsFarEarDb.filter((levelDb) => levelDb < -CLEAR_DB).length > towardsFarEarDb.length / 2;
}
