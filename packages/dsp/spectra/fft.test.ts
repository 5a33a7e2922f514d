import { expect, it } from 'vitest';
import { largestDifference, noise, responseAtHz } from '../testing/signals.js';
import { convolve } from './convolve.js';
import { RealFft } from './fft.js';

it.each([2, 4, 8, 16, 32, 512, 1024])('equals the direct transform and inverts it at size %i', (size) => {
  const samples = noise(size - 1);
  const spectrum = RealFft.of(size).forward(samples);
  for (let k = 0; k <= size / 2; k++) {
    const { re, im } = responseAtHz(samples, k, size);
    expect(Math.hypot(spectrum.re[k] - re, spectrum.im[k] - im)).toBeLessThan(1e-10);
  }
  expect(largestDifference(RealFft.of(size).inverse(spectrum), [...samples, 0])).toBeLessThan(1e-13);
});

it('refuses a size that is no power of two', () => {
  expect(() => RealFft.of(48)).toThrow('power of two');
});

it.each([
  [1, 1],
  [5000, 33],
  [300, 701],
])('convolves %i with %i frames as the direct sum does', (first, second) => {
  const [a, b] = [noise(first, 1), noise(second, 2)];
  const direct = new Float64Array(first + second - 1);
  a.forEach((x, i) => b.forEach((y, j) => (direct[i + j] += x * y)));
  expect(largestDifference(convolve(a, b), direct)).toBeLessThan(1e-11);
});
