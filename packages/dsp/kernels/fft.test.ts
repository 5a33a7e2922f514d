import { expect, test } from 'vitest';
import { Random } from '#base';
import { ConvolutionFft, Workspace } from './index.js';

function negacyclic(x, h) {
  const y = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++)
    for (let j = 0; j < x.length; j++) y[(i + j) % x.length] += (i + j < x.length ? 1 : -1) * x[i] * h[j];
  return y;
}

test.each([32, 64, 128, 256, 512, 4096])(
  'a product of spectra of size %i is a negacyclic convolution',
  (size) => {
    const random = new Random(size);
    const [x, left, right] = [0, 1, 2].map(() =>
      Float32Array.from({ length: size }, () => random.uniform() - 0.5),
    );
    const workspace = new Workspace();
    const fft = new ConvolutionFft(workspace, size);
    const signal = workspace.store(x);
    const filters = workspace.store([...left, ...right]);
    const sums = workspace.allocate(2 * size);
    for (const place of [signal, filters, filters + size]) fft.forward(place);
    fft.multiplyAccumulate(sums, signal, filters);
    [left, right].forEach((h, ear) => {
      fft.inverse(sums + ear * size);
      const errors = negacyclic(x, h).map((y, i) =>
        Math.abs(y - workspace.heap[sums + ear * size + i] / fft.gain),
      );
      expect(Math.max(...errors)).toBeLessThan(2e-7 * Math.sqrt(size));
    });
  },
);

test('refuses a size that is no power of two', () => {
  expect(() => new ConvolutionFft(new Workspace(), 96)).toThrow('power of two');
});
