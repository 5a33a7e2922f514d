import { expect, it } from 'vitest';
import { energy } from '../testing/criteria.js';
import { largestDifference, noise, sine } from '../testing/signals.js';
import { BAND_CENTRES_HZ, FilterBank } from './filter-bank.js';

it.each([
  [32, 48000, 32],
  [8, 44100, 8],
  [32, 16000, 21],
  [8, 16000, 7],
])('merges %i bands at %i Hz back into the input, from %i below Nyquist', (count, rateHz, kept) => {
  const samples = noise(5000);
  const bank = new FilterBank(BAND_CENTRES_HZ[count], rateHz, samples.length);
  expect(bank.bands).toHaveLength(kept);
  expect(largestDifference(bank.merge(bank.split(samples)), samples)).toBeLessThan(1e-12);
});

it('puts a tone into its band, with its energy', () => {
  const bank = new FilterBank(BAND_CENTRES_HZ[32], 48000, 48000);
  const energies = bank.split(sine(1000, 48000, 48000)).map((part, i) => energy(part) / bank.bands[i].rateHz);
  expect(energies[10]).toBeCloseTo(0.5, 2);
});
