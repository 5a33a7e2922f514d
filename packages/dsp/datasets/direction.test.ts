import { expect, test } from 'vitest';
import { angleBetweenDeg, seenFromHead } from './direction.js';

test.each([
  [
    [0, 0],
    [30, 0],
    [-30, 0],
  ],
  [
    [0, 0],
    [0, 20],
    [0, -20],
  ],
  [
    [90, 0],
    [0, 20],
    [90, 0],
  ],
  [
    [40, 25],
    [40, 25],
    [0, 0],
  ],
])('a source at %j lies, for a head at %j, at %j', ([azimuthDeg, elevationDeg], [yawDeg, pitchDeg], seen) => {
  const direction = seenFromHead({ azimuthDeg, elevationDeg }, { yawDeg, pitchDeg });
  expect(angleBetweenDeg(direction, { azimuthDeg: seen[0], elevationDeg: seen[1] })).toBeLessThan(1e-6);
});
