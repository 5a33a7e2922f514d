import { type Orientation, wrapDeg } from '#dsp';

/** Yaw to the left, then pitch upwards, then roll with the right ear down. */
export interface Attitude extends Orientation {
  rollDeg: number;
}

export const AXES = ['yaw', 'pitch', 'roll'] as const;
export type Axis = (typeof AXES)[number];

export const LEVEL: Attitude = { yawDeg: 0, pitchDeg: 0, rollDeg: 0 };
export const DEG_PER_RAD = 180 / Math.PI;

/** With x to the front, y to the left and z up. */
type Quaternion = [w: number, x: number, y: number, z: number];

const times = ([a, b, c, d]: Quaternion, [w, x, y, z]: Quaternion): Quaternion => [
  a * w - b * x - c * y - d * z,
  a * x + b * w + c * z - d * y,
  a * y - b * z + c * w + d * x,
  a * z + b * y - c * x + d * w,
];

const inverse = ([w, x, y, z]: Quaternion): Quaternion => [w, -x, -y, -z];

function quaternionOf({ yawDeg, pitchDeg, rollDeg }: Attitude): Quaternion {
  const [yaw, pitch, roll] = [yawDeg, pitchDeg, rollDeg].map((deg) => deg / DEG_PER_RAD / 2);
  const turns: Quaternion[] = [
    [Math.cos(yaw), 0, 0, Math.sin(yaw)],
    [Math.cos(pitch), 0, -Math.sin(pitch), 0],
    [Math.cos(roll), Math.sin(roll), 0, 0],
  ];
  return turns.reduce(times);
}

/** Rounds off the arithmetic's noise, so that 30 degrees sent are 30 degrees recorded. */
const tidyDeg = (rad: number) => wrapDeg(Math.round(rad * DEG_PER_RAD * 1e9) / 1e9);

export function attitudeOf([w, x, y, z]: Quaternion): Attitude {
  const [front, left, up] = [w * w + x * x - y * y - z * z, 2 * (x * y + w * z), 2 * (x * z - w * y)];
  return {
    yawDeg: tidyDeg(Math.atan2(left, front)),
    pitchDeg: tidyDeg(Math.atan2(up, Math.hypot(front, left))),
    rollDeg: tidyDeg(Math.atan2(2 * (y * z + w * x), w * w - x * x - y * y + z * z)),
  };
}

/**
 * The head's attitude, given the sensor's now and when the head was level and faced the front. The rotation between
 * the two is the same however the sensor sits on the head. It is then seen from the nose's heading, which is the
 * sensor's less `mountDeg`.
 */
export function relativeTo(front: Attitude, now: Attitude, mountDeg = 0): Attitude {
  const heading = quaternionOf({ ...LEVEL, yawDeg: front.yawDeg - mountDeg });
  return attitudeOf(
    [inverse(heading), quaternionOf(now), inverse(quaternionOf(front)), heading].reduce(times),
  );
}

export function angleBetweenDeg(a: Attitude, b: Attitude): number {
  const [w] = times(quaternionOf(a), inverse(quaternionOf(b)));
  return 2 * Math.acos(Math.min(1, Math.abs(w))) * DEG_PER_RAD;
}

/** From the aircraft angles of Polhemus and Razor, whose z is down. Null for what no such tracker sends. */
export function fromAircraft([yaw, pitch, roll]: number[]): Attitude | null {
  const possible = Math.abs(yaw) <= 360 && Math.abs(pitch) <= 90.01 && Math.abs(roll) <= 180.01;
  return possible ? { yawDeg: -yaw, pitchDeg: pitch, rollDeg: roll } : null;
}
