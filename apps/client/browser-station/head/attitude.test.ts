import { expect, it } from 'vitest';
import { attitudeOf, yawBetween } from './attitude.js';

it.each([
  ['lying flat, turned left', [10, 0, 0], [50, 0, 0], 40],
  ['lying flat, turned right past north', [10, 0, 0], [340, 0, 0], -30],
  ['tilted on its side, turned left', [200, 20, -60], [320, 20, -60], 120],
  ['upright, with the turn reported as gamma', [0, 90, 0], [0, 90, 25], 25],
  ['upright, with alpha and gamma cancelling', [0, 90, 0], [70, 90, -70], 0],
  ['only tipped', [30, 10, 0], [30, 80, 0], 0],
  ['turned and tipped', [30, 10, 0], [75, 80, 0], 45],
])('finds the yaw of a device that is %s', (_, front, now, yawDeg) => {
  expect(yawBetween(attitudeOf(...front), attitudeOf(...now))).toBeCloseTo(yawDeg, 9);
});
