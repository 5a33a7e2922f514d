import { expect, test } from 'vitest';
import { levelCurve, spectrumCurve, waveformCurve } from './curves.js';

test('a lone peak stays in the waveform, at its time', () => {
  const { x, y } = waveformCurve(new Float32Array(48_000).fill(-0.5, 24_001, 24_002), 48_000);
  expect(x[y.indexOf(-0.5)]).toBe(0.5);
});

test('a decay of 60 dB a second is a line of that slope', () => {
  const samples = Float32Array.from({ length: 48_000 }, (_, i) => 10 ** ((-3 * i) / 48_000));
  const { x, y } = levelCurve(samples, 48_000);
  y.forEach((levelDb, i) => expect(levelDb - y[0]).toBeCloseTo(-60 * x[i], 3));
});

test('the mean of two samples has the spectrum of a cosine', () => {
  const { x, y } = spectrumCurve(Float32Array.of(0.5, 0.5), 48_000);
  const below = x.filter((hz) => hz < 12_000);
  expect(below.length).toBeGreaterThan(50);
  below.forEach((hz, i) => expect(y[i]).toBeCloseTo(20 * Math.log10(Math.cos((Math.PI * hz) / 48_000)), 1));
});
