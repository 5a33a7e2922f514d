import { z } from 'zod';
import type { Orientation } from '#dsp';

/** The head directions of a set, in the pitch that is nearest to level. */
export const coverageSchema = z.object({
  /** The median distance of neighbours; 360 for a single direction. */
  stepDeg: z.number(),
  /** The yaws from the front to the right and to the left before the set ends; -180 and 180 for a circle. */
  rangeDeg: z.tuple([z.number(), z.number()]),
  nearestToFrontDeg: z.number(),
  /** Neighbours within the range that lie further apart than their own neighbours do. */
  holes: z.array(z.tuple([z.number(), z.number()])),
});
export type Coverage = z.infer<typeof coverageSchema>;

/** One missing orientation makes 2. A grid that only gets coarser to the sides has no such gap. */
const HOLE_RATIO = 1.75;
/** The widest gap is where the set ends, if it is this wide and stands out. */
const END_DEG = 45;

export function coverageOf(orientations: readonly Orientation[]): Coverage {
  const pitchDeg = orientations.reduce((least, each) => Math.min(least, Math.abs(each.pitchDeg)), 90);
  const level = orientations.filter((each) => Math.abs(each.pitchDeg) < pitchDeg + 1);
  const yaws = [...new Set(level.map(({ yawDeg }) => Math.round(10 * yawDeg) / 10))].toSorted(
    (a, b) => a - b,
  );
  const nearestToFrontDeg = yaws.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  if (yaws.length === 1) return { stepDeg: 360, rangeDeg: [yaws[0], yaws[0]], nearestToFrontDeg, holes: [] };

  const after = (i: number): number => (i + 1) % yaws.length;
  const gaps = yaws.map((yawDeg, i) => (yaws[after(i)] - yawDeg + 360) % 360);
  const stepDeg = gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1];
  const standsOut = (i: number): boolean =>
    gaps[i] >= HOLE_RATIO * Math.max(gaps[after(i)], gaps.at(i - 1) ?? 0) || gaps[i] >= 10 * stepDeg;
  const widest = gaps.indexOf(Math.max(...gaps));
  const spansFront = yaws[widest] < 0 && yaws[after(widest)] > 0;
  const end = gaps[widest] >= END_DEG && standsOut(widest) && !spansFront ? widest : -1;
  const [right, left] = end < 0 ? [-180, 180] : [yaws[after(end)], yaws[end]];
  return {
    stepDeg: Math.round(10 * stepDeg) / 10,
    rangeDeg: [right === 180 ? -180 : right, left],
    nearestToFrontDeg,
    holes: yaws.flatMap((yawDeg, i): [number, number][] =>
      i !== end && standsOut(i) ? [[yawDeg, yaws[after(i)]]] : [],
    ),
  };
}

export const spanDeg = ({ rangeDeg: [right, left] }: Coverage): number =>
  left - right + (left < right ? 360 : 0);

export function describeCoverage(coverage: Coverage): string {
  const { rangeDeg, stepDeg } = coverage;
  if (stepDeg === 360) return 'one orientation';
  const range =
    spanDeg(coverage) === 360 ? 'the whole circle' : `yaws from ${rangeDeg[0]}° to ${rangeDeg[1]}°`;
  return `${range} in steps of ${stepDeg}°`;
}
