import { expect, it } from 'vitest';
import { findNoiseFloor } from './noise-floor.js';

const powers = (at) => Array.from({ length: 300 }, (_, i) => at(i));
const fromDb = (levelDb) => 10 ** (levelDb / 10);

it('finds where a decay of 0.5 dB a block meets noise at -50 dB', () => {
  const floor = findNoiseFloor(powers((i) => fromDb(-0.5 * i) + fromDb(-50)));
  expect(floor.power / fromDb(-50)).toBeCloseTo(1, 1);
  expect(Math.abs(floor.crossing - 100)).toBeLessThan(3);
});

it('sees the noise although it was faded out', () => {
  const floor = findNoiseFloor(powers((i) => fromDb(-0.5 * i) + fromDb(-50 - 0.3 * Math.max(0, i - 200))));
  expect(Math.abs(floor.crossing - 100)).toBeLessThan(5);
});

it('does not take the second slope of coupled rooms for noise', () => {
  const floor = findNoiseFloor(powers((i) => fromDb(-0.6 * i) + fromDb(-20 - 0.25 * i) + fromDb(-70)));
  expect(Math.abs(floor.crossing - 200)).toBeLessThan(10);
});

it.each([0, 1])('finds no decay in a steady power of %i', (power) => {
  expect(findNoiseFloor(powers(() => power))).toBeUndefined();
});
