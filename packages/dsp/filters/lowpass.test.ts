import { describe, expect, it } from 'vitest';
import { impulse, largestDifference, monoSignal, responseAtHz } from '../testing/signals.js';
import { lowpassSignal } from './lowpass.js';

describe.each([3500, 7000])('the %i Hz anchor', (cutoffHz) => {
  it.each([16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000])('meets its mask at %i Hz', (rateHz) => {
    const [response] = lowpassSignal(monoSignal(impulse(1001, 500), rateHz), cutoffHz).channels;
    for (let hz = 0; hz <= rateHz / 2; hz += hz < 10000 ? 20 : 130) {
      const { levelDb } = responseAtHz(response, hz, rateHz);
      if (hz <= cutoffHz) expect(Math.abs(levelDb)).toBeLessThan(0.02);
      if (hz >= (cutoffHz * 8) / 7) expect(levelDb).toBeLessThan(-52);
    }
    expect(largestDifference(response, response.toReversed())).toBeLessThan(1e-9);
    expect(response).toHaveLength(1001);
  });
});

it('narrows its slope where the stop band would lie past Nyquist', () => {
  const [response] = lowpassSignal(monoSignal(impulse(1001, 500), 15000), 7000).channels;
  expect(responseAtHz(response, 7000, 15000).levelDb).toBeCloseTo(0, 1);
  expect(responseAtHz(response, 7500, 15000).levelDb).toBeLessThan(-50);
});
