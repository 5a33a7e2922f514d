import { wrapDeg } from '#dsp';

/** A unit quaternion that turns the device's axes into the room's, whose z points up. */
export type Attitude = [w: number, x: number, y: number, z: number];

const RAD = Math.PI / 180;

/** The angles of a `deviceorientation` event are turns about z, then the new x, then the new y. */
export function attitudeOf(alphaDeg: number, betaDeg: number, gammaDeg: number): Attitude {
  const halves = [alphaDeg, betaDeg, gammaDeg].map((angleDeg) => (angleDeg * RAD) / 2);
  const [cz, cx, cy] = halves.map(Math.cos);
  const [sz, sx, sy] = halves.map(Math.sin);
  return [
    cx * cy * cz - sx * sy * sz,
    sx * cy * cz - cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz + sx * sy * cz,
  ];
}

/**
 * How far the device has turned to the left about the vertical: the twist of `now` times the inverse of `front`.
 * Alpha alone would not do, as it jumps when the device stands upright.
 */
export function yawBetween([fw, fx, fy, fz]: Attitude, [w, x, y, z]: Attitude): number {
  const real = w * fw + x * fx + y * fy + z * fz;
  const vertical = z * fw - w * fz + y * fx - x * fy;
  return wrapDeg((2 * Math.atan2(vertical, real)) / RAD);
}
