import { expect, it } from 'vitest';
import { emptyEarPair, responseAt } from '../datasets/brir-set.js';
import { gainToDb, peakOf } from '../levels/level.js';
import { impulse, largestDifference, monoSignal, noise, responseAtHz, sine } from '../testing/signals.js';
import { resampleSet, resampleSignal } from './resample.js';

const middle = (samples) => samples.subarray(1000, -1000);
const setOf = (own, sharedTail = emptyEarPair()) => ({ sampleRateHz: 44100, own, sharedTail });

it.each([
  [44100, 48000],
  [48000, 44100],
  [16000, 96000],
  [96000, 16000],
  [44100, 48001],
  [44100.5, 48000],
])('turns a sine at %d Hz into the same sine at %d Hz, to -120 dB', (from, to) => {
  for (const hz of [100, 0.45 * Math.min(from, to)]) {
    const [result] = resampleSignal(monoSignal(sine(hz, from, 2 * from), from), to).channels;
    expect(gainToDb(largestDifference(middle(result), middle(sine(hz, to, 2 * to))))).toBeLessThan(-120);
  }
});

it.each([22060, 22200, 23900])('keeps %i Hz from aliasing into 44.1 kHz', (hz) => {
  const [result] = resampleSignal(monoSignal(sine(hz, 48000, 9600), 48000), 44100).channels;
  expect(gainToDb(peakOf([middle(result)]))).toBeLessThan(-120);
});

it.each([16000, 96000])('keeps the frequency response of a set at %i Hz', (rateHz) => {
  const ear = impulse(1000, 400, 0.5);
  const result = responseAtHz(resampleSet(setOf([[ear, ear]]), rateHz).own[0][1], 3000, rateHz);
  const expected = responseAtHz(ear, 3000, 44100);
  expect(Math.hypot(result.re - expected.re, result.im - expected.im)).toBeLessThan(1e-6);
});

it('resamples a set with a shared tail as it does the whole responses', () => {
  const pair = (frames, seed) => [noise(frames, seed), noise(frames, -seed)];
  const set = setOf([pair(500, 1), pair(500, 2)], pair(2000, 3));
  const result = resampleSet(set, 48000);
  expect(result.sharedTail[0].length).toBeGreaterThan(2000);
  expect(responseAt(result, 1)).toEqual(resampleSet(setOf([responseAt(set, 1)]), 48000).own[0]);
});
