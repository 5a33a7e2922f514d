import { expect, test } from 'vitest';
import { Random } from '#base';
import { binauralPattern, patternDistanceDb } from './distance.js';

const noise = (seed, gain = 1) => {
  const random = new Random(seed);
  return Float32Array.from({ length: 48_000 }, () => gain * random.normal());
};
const pattern = (...channels) => binauralPattern({ sampleRateHz: 48_000, channels });

test('a sound is at no distance from itself, and a gain is its own distance', () => {
  const sound = pattern(noise(1), noise(2));
  expect(patternDistanceDb(sound, sound)).toBe(0);
  expect(patternDistanceDb(sound, pattern(noise(1, 0.5), noise(2, 0.5)))).toBeCloseTo(6.02, 1);
});

test('reversing one ear is far, although each ear keeps its spectrum', () => {
  expect(patternDistanceDb(pattern(noise(1), noise(1)), pattern(noise(1), noise(1, -1)))).toBeGreaterThan(20);
});
