import { expect, test } from 'vitest';
import { relativeTo } from './attitude.js';
import { rad } from './testing/wire.js';

// Rotation matrices, as a second way to the same angles.
const { sin, cos, asin, atan2 } = Math;
const times = (a, b) => a.map((row) => [0, 1, 2].map((j) => row.reduce((sum, v, k) => sum + v * b[k][j], 0)));
const matrix = (...degrees) => {
  const [y, p, r] = degrees.map(rad);
  // prettier-ignore
  return [
    [[cos(y), -sin(y), 0], [sin(y), cos(y), 0], [0, 0, 1]],
    [[cos(p), 0, -sin(p)], [0, 1, 0], [sin(p), 0, cos(p)]],
    [[1, 0, 0], [0, cos(r), -sin(r)], [0, sin(r), cos(r)]],
  ].reduce(times);
};
const anglesOf = (m) => ({
  yawDeg: atan2(m[1][0], m[0][0]) / rad(1),
  pitchDeg: asin(m[2][0]) / rad(1),
  rollDeg: atan2(m[2][1], m[2][2]) / rad(1),
});

test.each([
  [0, 25, -40],
  [0, 0, 180],
  [90, -10, 70],
])('a sensor mounted at yaw %d, pitch %d and roll %d gives the angles of the head', (...mount) => {
  const sensor = (yaw, pitch, roll) => anglesOf(times(matrix(150 + yaw, pitch, roll), matrix(...mount)));
  expect(relativeTo(sensor(0, 0, 0), sensor(70, 20, -10), mount[0])).toEqual({
    yawDeg: expect.closeTo(70, 6),
    pitchDeg: expect.closeTo(20, 6),
    rollDeg: expect.closeTo(-10, 6),
  });
});
