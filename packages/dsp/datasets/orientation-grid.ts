import { type Orientation, wrapDeg } from './brir-set.js';

/** A full circle of yaw at each pitch from `-pitchRangeDeg` to `pitchRangeDeg`, the front first. */
export function orientationGrid(
  yawStepDeg: number,
  pitchRangeDeg = 0,
  pitchStepDeg = yawStepDeg,
): Orientation[] {
  const steps = Math.floor(pitchRangeDeg / pitchStepDeg + 1e-9);
  return Array.from(
    { length: 2 * steps + 1 },
    (_, i) => Math.ceil(i / 2) * (i % 2 === 1 ? -1 : 1) * pitchStepDeg,
  ).flatMap((pitchDeg) =>
    Array.from({ length: Math.ceil(360 / yawStepDeg - 1e-9) }, (_, i) => ({
      yawDeg: wrapDeg(i * yawStepDeg),
      pitchDeg,
    })),
  );
}
