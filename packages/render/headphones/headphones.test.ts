import { expect, test } from 'vitest';
import { Engine, headphonesAtRate } from '../index.js';
import { convolutionErrorDb, mono, noise } from '../testing/reference.js';

function played(x, headphones, blockFrames, ceilingDb = 0) {
  const stimuli = [{ sources: [{ signal: mono(x), dataset: null }], gainDb: 0 }];
  const trial = { sampleRateHz: 48000, stimuli, fadeMs: 5, ceilingDb, minimumListeningS: 0 };
  const engine = new Engine(trial, { blockFrames, headphones });
  return [0, 1].map(() => {
    const ears = [[], []];
    engine.play({ playId: 0, stimulus: 0, restart: true, loop: null });
    while (!engine.isSilent) {
      engine.process();
      ears[0].push(...engine.left);
      ears[1].push(...engine.right);
    }
    return ears;
  });
}

test.each([
  [1, 256],
  [700, 64],
  [2048, 1024],
  [32768, 128],
])('a filter of %i taps at block %i adds no delay and rings out, each time alike', (taps, blockFrames) => {
  const x = noise(2048, 1);
  const pair = [2, 3].map((seed) => noise(taps, seed, 1 / Math.sqrt(taps)));
  const [first, second] = played(x, { sampleRateHz: 48000, channels: pair }, blockFrames);
  expect(convolutionErrorDb(first, x, pair, 0, x.length + taps - 1)).toBeLessThan(-110);
  expect(second[1].findIndex((sample, i) => sample !== first[1][i])).toBe(-1);
});

test('the ceiling comes after the filter', () => {
  const x = new Float32Array(256).fill(0.8);
  const level = (tap) => played(x, mono(Float32Array.of(tap)), 256, -6)[0][1][100];
  expect(level(0.5)).toBeCloseTo(0.4, 5);
  expect(level(2)).toBeCloseTo(10 ** (-6 / 20), 5);
});

test('a filter at another rate is refused', () => {
  expect(() => played(noise(9, 1), mono(noise(9, 1), 44100), 256)).toThrow('44100 Hz');
});

function gainDb({ sampleRateHz, channels: [taps] }, hz) {
  const sum = (part) => taps.reduce((s, tap, n) => s + tap * part((2 * Math.PI * hz * n) / sampleRateHz), 0);
  return 20 * Math.log10(Math.hypot(sum(Math.cos), sum(Math.sin)));
}

test.each([
  [48000, 96000],
  [48000, 44100],
  [44100, 48000],
  [96000, 44100],
])('a filter that starts at once keeps its response from %i to %i Hz', (fromHz, toHz) => {
  const filter = mono(Float32Array.of(1, -0.5, 0.2), fromHz);
  const moved = headphonesAtRate(filter, toHz);
  for (const hz of [0, 100, 1000, 10000, 19500]) expect(gainDb(moved, hz)).toBeCloseTo(gainDb(filter, hz), 3);
});
