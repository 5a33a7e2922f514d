import { expect, it } from 'vitest';
import { peakOf } from '../levels/level.js';
import { levelDb, octave } from '../testing/criteria.js';
import { drumPattern, noiseBursts } from './test-signals.js';

it.each([16000, 44100, 96000])(
  'makes 3 s of drums at %i Hz that loop and fill the spectrum',
  (sampleRateHz) => {
    const [bar] = drumPattern({ sampleRateHz, seed: 1 }).channels;
    expect(bar).toHaveLength(3 * sampleRateHz);
    expect(peakOf([bar])).toBeCloseTo(0.5);
    expect(peakOf([[bar[0], bar.at(-1)]])).toBe(0);
    for (const hz of [63, 250, 1000, 4000]) {
      expect(levelDb(octave(bar, hz, sampleRateHz)) - levelDb(bar)).toBeGreaterThan(-30);
    }
  },
);

it('makes two white bursts of 500 ms, a second apart', () => {
  const [samples] = noiseBursts({ sampleRateHz: 48000, seed: 1 }).channels;
  expect(samples).toHaveLength(96000);
  expect(peakOf([samples.subarray(24000, 72000)])).toBe(0);
  expect(levelDb(samples.subarray(0, 24000)) - levelDb(samples.subarray(72000))).toBeCloseTo(0, 0);
  expect(levelDb(octave(samples, 4000, 48000)) - levelDb(octave(samples, 2000, 48000))).toBeCloseTo(3, 0);
});
