import { expect, test } from 'vitest';
import { pinkNoise } from '../signals/pink-noise.js';
import { aWeightedLevelDb } from './a-weighting.js';
import { energyOf } from './level.js';

// The weights of IEC 61672-1 at its exact base-ten frequencies.
test.each([
  [31.623, -39.4],
  [100, -19.1],
  [1000, 0],
  [2511.9, 1.3],
  [10_000, -2.5],
])('a sine of %d Hz is weighted by %d dB', (hz, weightDb) => {
  const frames = 480_000;
  const faded = (i) => Math.sin((Math.PI * i) / frames);
  const tone = Float32Array.from(
    { length: frames },
    (_, i) => 2 * faded(i) * Math.sin((2 * Math.PI * hz * i) / 48_000),
  );
  expect(aWeightedLevelDb({ sampleRateHz: 48_000, channels: [tone, tone] })).toBeCloseTo(weightDb, 1);
});

test('pink noise reads as the sum of its weighted third-octave bands', () => {
  const weightsDb = [
    -50.5, -44.7, -39.4, -34.6, -30.2, -26.2, -22.5, -19.1, -16.1, -13.4, -10.9, -8.6, -6.6, -4.8, -3.2, -1.9,
    -0.8, 0, 0.6, 1, 1.2, 1.3, 1.2, 1, 0.5, -0.1, -1.1, -2.5, -4.3, -6.6, -9.3,
  ];
  // The bands at 20 Hz and 20 kHz are half filled.
  const share = weightsDb.reduce((sum, db, i) => sum + (i % 30 === 0 ? 0.5 : 1) * 10 ** (db / 10), 0) / 30;
  const [samples] = pinkNoise(48_000, -35).channels;
  expect(10 * Math.log10((share * energyOf(samples)) / samples.length)).toBeCloseTo(-35, 1);
});
