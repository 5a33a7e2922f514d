import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { findTool } from '../../../tests/support/tools.js';
import { mixToMono } from '../datasets/signal.js';
import { monoSignal, noise, sine } from '../testing/signals.js';
import { loudnessLufs } from './loudness.js';

it.each([16000, 22050, 44100, 48000, 96000])('reads -3.01 for a full-scale 997 Hz sine at %i Hz', (rate) => {
  const errorLu = loudnessLufs(monoSignal(sine(997, rate, 3 * rate), rate)) + 3.01;
  expect(Math.abs(errorLu)).toBeLessThan(rate === 48000 ? 0.002 : 0.05);
});

it('adds the powers of two channels', () => {
  const stereo = { sampleRateHz: 48000, channels: [sine(997, 48000, 96000), sine(997, 48000, 96000)] };
  expect(loudnessLufs(stereo)).toBeCloseTo(0, 2);
  expect(loudnessLufs(mixToMono(stereo))).toBeCloseTo(-3.01, 2);
});

it('pads a signal that is shorter than a block', () => {
  expect(loudnessLufs(monoSignal(sine(997, 48000, 9600), 48000))).toBeCloseTo(-6.02, 1);
});

it.each([0, 48000])('gives -Infinity for %i frames of silence', (frames) => {
  expect(loudnessLufs(monoSignal(new Float32Array(frames), 48000))).toBe(-Infinity);
});

it.runIf(findTool('ffmpeg'))("gates loud, quiet and silent passages as ffmpeg's ebur128 does", () => {
  const gains = [0.2, 0.005, 0, 0.08, 0.01, 0.2];
  const samples = noise(12 * 48000).map((sample, i) => sample * gains[Math.floor(i / 96000)]);
  const filter = 'ebur128=metadata=1,ametadata=print:key=lavfi.r128.I:file=-';
  const args = `-v error -f f32le -ar 48000 -ac 1 -i - -af ${filter} -f null -`.split(' ');
  const { stdout } = spawnSync('ffmpeg', args, { input: Buffer.from(samples.buffer), encoding: 'utf8' });
  const expected = Number(stdout.trim().split('=').at(-1));
  expect(Math.abs(loudnessLufs(monoSignal(samples, 48000)) - expected)).toBeLessThan(0.02);
});
