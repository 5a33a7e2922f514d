import { expect, it } from 'vitest';
import { responseAtHz } from '../testing/signals.js';
import { bandFilters, filterBand } from './band-filters.js';

const gainDb = (filter, hz) =>
  responseAtHz(filterBand(Float32Array.of(1), filter, filter.ringingFrames), hz, filter.rateHz).levelDb;

it.each([
  ['octave', 48000, 9, 16000],
  ['octave', 32000, 8, 8000],
  ['octave', 16000, 7, 4000],
  ['third', 44100, 25, 16000],
])('has %s bands at %i Hz with centres below Nyquist', (width, rateHz, count, lastHz) => {
  const filters = bandFilters(width, rateHz);
  expect([filters.length, filters[0].hz, filters.at(-1).hz]).toEqual([count, 63, lastHz]);
});

it.each([44100, 48000, 96000])(
  'is flat, 3 dB down at the edges and steep outside them at %i Hz',
  (rateHz) => {
    bandFilters('octave', rateHz).forEach((filter, index) => {
      const at = (octaves) => gainDb(filter, 1000 * 10 ** (0.3 * (index - 4 + octaves)));
      expect(at(0)).toBeCloseTo(0, 1);
      expect(at(-0.5)).toBeCloseTo(-3.01, 1);
      expect(at(-1)).toBeLessThan(-20);
      expect(at(-2)).toBeLessThan(-50);
      if (filter.hz < 16000) expect(at(0.5)).toBeCloseTo(-3.01, 1);
    });
  },
);
