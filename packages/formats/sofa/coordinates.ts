import { type Direction, directionOf, unitVector } from '#dsp';

export interface Point extends Direction {
  distanceM: number;
}

export const ORIGIN: Point = { azimuthDeg: 0, elevationDeg: 0, distanceM: 0 };

const RAD = Math.PI / 180;

export const degreesOf = (radians: number): number => radians / RAD;

export const fromCartesian = ([x, y, z]: number[]): Point => ({
  ...directionOf([x, y, z]),
  distanceM: Math.hypot(x, y, z),
});

/** Files of the median plane count the elevation on over the head, or from 0° to 360°. */
export function fromSpherical(azimuthDeg: number, elevationDeg: number, distanceM: number): Point {
  const stated = { azimuthDeg, elevationDeg };
  return { ...(Math.abs(elevationDeg) > 90.001 ? directionOf(unitVector(stated)) : stated), distanceM };
}

const toCartesian = (point: Point): number[] => unitVector(point).map((value) => value * point.distanceM);

/** `point + factor * offset`. Without an offset the stated angles stay exactly as they are. */
export function shifted(point: Point, offset: Point, factor: 1 | -1): Point {
  if (offset.distanceM === 0) return point;
  const step = toCartesian(offset);
  return fromCartesian(toCartesian(point).map((value, axis) => value + factor * step[axis]));
}

export const distanceBetweenM = (a: Point, b: Point): number => Math.abs(shifted(a, b, -1).distanceM);
