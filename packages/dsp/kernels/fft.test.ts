import { expect, test } from 'vitest';
import { Random } from '#base';
import { ConvolutionFft, packedLength, Workspace } from './index.js';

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

const PACKED_SIZE = 32768;

/** An impulse through the packed spectra of two responses. */
function throughPacking(pair) {
  const workspace = new Workspace();
  const fft = new ConvolutionFft(workspace, PACKED_SIZE);
  const filters = workspace.store([...pair[0], ...pair[1]]);
  const [signal, sums] = [1, 2].map((count) => workspace.allocate(count * PACKED_SIZE));
  const packed = workspace.allocate(packedLength(PACKED_SIZE));
  workspace.heap[signal] = 1 / fft.gain;
  for (const place of [signal, filters, filters + PACKED_SIZE]) fft.forward(place);
  fft.pack(packed, filters);
  fft.multiplyAccumulatePacked(sums, signal, packed);
  return [sums, sums + PACKED_SIZE].map((place) => {
    fft.inverse(place);
    return workspace.heap.slice(place, place + PACKED_SIZE);
  });
}

const random = new Random('packing');
const energy = (samples) => samples.reduce((sum, value) => sum + value ** 2, 0);

test.each([
  ['noise', () => random.normal(), -125],
  // All its energy is in one bin, which sets the step for all others.
  ['a tone, the worst case,', (i) => Math.cos((Math.PI * 201 * i) / PACKED_SIZE), -100],
])('packing keeps %s in each ear, however unequal their levels', (_, sampleAt, limitDb) => {
  const pair = [1e3, 1e-9].map((gain) =>
    Float32Array.from({ length: PACKED_SIZE }, (_, i) => gain * sampleAt(i)),
  );
  throughPacking(pair).forEach((ear, side) => {
    const error = ear.map((value, i) => value - pair[side][i]);
    expect(10 * Math.log10(energy(error) / energy(pair[side]))).toBeLessThan(limitDb);
  });
});

test('packing keeps silence silent, and does not hide a sample that is no number', () => {
  const silence = new Float32Array(PACKED_SIZE);
  const [silent, faulty] = throughPacking([silence, silence.with(5, NaN)]);
  expect(energy(silent)).toBe(0);
  expect(energy(faulty)).toBeNaN();
});
