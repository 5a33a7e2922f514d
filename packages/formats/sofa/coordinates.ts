/** Azimuth is positive to the left, elevation upwards. */
export interface Point {
  azimuthDeg: number;
  elevationDeg: number;
  distanceM: number;
}

export const ORIGIN: Point = { azimuthDeg: 0, elevationDeg: 0, distanceM: 0 };

const RAD = Math.PI / 180;

export const degreesOf = (radians: number): number => radians / RAD;

export function fromCartesian([x, y, z]: number[]): Point {
  return {
    azimuthDeg: degreesOf(Math.atan2(y, x)),
    elevationDeg: degreesOf(Math.atan2(z, Math.hypot(x, y))),
    distanceM: Math.hypot(x, y, z),
  };
}

function toCartesian({ azimuthDeg, elevationDeg, distanceM }: Point): number[] {
  const level = distanceM * Math.cos(elevationDeg * RAD);
  const height = distanceM * Math.sin(elevationDeg * RAD);
  return [level * Math.cos(azimuthDeg * RAD), level * Math.sin(azimuthDeg * RAD), height];
}

/** `point + factor * offset`. Without an offset the stated angles stay exactly as they are. */
export function shifted(point: Point, offset: Point, factor: 1 | -1): Point {
  if (offset.distanceM === 0) return point;
  const step = toCartesian(offset);
  return fromCartesian(toCartesian(point).map((value, axis) => value + factor * step[axis]));
}

export const distanceBetweenM = (a: Point, b: Point): number => Math.abs(shifted(a, b, -1).distanceM);
