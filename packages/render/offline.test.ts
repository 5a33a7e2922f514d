import { describe, expect, test } from 'vitest';
import { responseAt } from '#dsp';
import { renderOffline } from './index.js';
import { convolutionErrorDb, mono, noise, noiseSet } from './testing/reference.js';

const formats = [
  ...[64, 128, 256, 512, 1024].map((block) => [48000, block]),
  [16000, 64],
  [16000, 1024],
  [22050, 256],
  [32000, 512],
  [44100, 64],
  [44100, 1024],
  [88200, 128],
  [96000, 1024],
];

describe.each(formats)('at %i Hz in blocks of %i', (sampleRateHz, blockFrames) => {
  const frames = (seconds) => Math.round(seconds * sampleRateHz);
  const set = noiseSet({ yawsDeg: [0, 40], frames: frames(0.4), sampleRateHz });
  const x = noise(frames(0.6), 7);
  const turnAt = (frame) => [
    { timeS: 0, yawDeg: 0, pitchDeg: 0 },
    { timeS: frame / sampleRateHz, yawDeg: 40, pitchDeg: 0 },
  ];

  test('equals direct convolution at rest, with no delay and the whole tail', () => {
    const { channels } = renderOffline(set, mono(x, sampleRateHz), { yawDeg: 40, blockFrames });
    expect(channels.map((ear) => ear.length)).toEqual(Array(2).fill(x.length + frames(0.4) - 1));
    expect(convolutionErrorDb(channels, x, set.own[1], 0, undefined, 37)).toBeLessThan(-120);
  });

  test('is the old orientation up to a turn and the new one 100 ms later, whenever it comes', () => {
    for (let timeS = 0.4; timeS < 0.45; timeS += 0.004) {
      const turn = Math.ceil(frames(timeS) / blockFrames) * blockFrames;
      const { channels } = renderOffline(set, mono(x, sampleRateHz), {
        headTrace: turnAt(turn),
        blockFrames,
      });
      expect(convolutionErrorDb(channels, x, set.own[0], turn - 100, turn)).toBeLessThan(-120);
      const settled = turn + frames(0.1);
      expect(convolutionErrorDb(channels, x, set.own[1], settled, settled + 3000, 61)).toBeLessThan(-120);
    }
  });

  test('has the first 40 ms of the response follow within one block', () => {
    const early = noiseSet({ yawsDeg: [0, 40], frames: frames(0.04), tailFrames: 3000, sampleRateHz });
    const turn = 4 * blockFrames;
    const { channels } = renderOffline(early, mono(x, sampleRateHz), {
      headTrace: turnAt(turn),
      blockFrames,
    });
    const from = turn + blockFrames;
    expect(convolutionErrorDb(channels, x, responseAt(early, 1), from, from + 2000)).toBeLessThan(-120);
  });
});

test.each([
  [1, 0, 1],
  [1, 0, 5000],
  [2048, 0, 300],
  [2049, 0, 300],
  [100, 20000, 3000],
  [8000, 9000, 3000],
  [9000, 1, 1],
])('is exact for %i own frames, %i shared ones and a signal of %i', (frames, tailFrames, signalFrames) => {
  const set = noiseSet({ yawsDeg: [0, 90], frames, tailFrames });
  const x = noise(signalFrames, 3);
  const { channels } = renderOffline(set, mono(x), { yawDeg: 80 });
  expect(convolutionErrorDb(channels, x, responseAt(set, 1), 0, undefined, 1)).toBeLessThan(-120);
});

test.each([
  ['head', 0],
  ['tail', 5000],
])('a turn crossfades the %s without a step', (_, delay) => {
  const set = noiseSet({ yawsDeg: [0, 40], frames: delay + 1 });
  set.own.forEach((pair, i) => pair.forEach((ear) => (ear.fill(0)[delay] = i === 0 ? 1 : -1)));
  const headTrace = [0, 40].map((yawDeg, i) => ({ timeS: 0.3 * i, yawDeg, pitchDeg: 0 }));
  const left = renderOffline(set, mono(new Float32Array(24000).fill(1)), { headTrace }).channels[0];
  expect([left[14000], left[20000]].map(Math.round)).toEqual([1, -1]);
  const steps = left.slice(14000, 20000).map((value, i) => Math.abs(value - left[13999 + i]));
  expect(Math.max(...steps)).toBeCloseTo(Math.PI / 256, 4);
});

test.each([
  [{ yawDeg: 12 }, 2],
  [{ yawDeg: 60 }, 3],
  [{ yawDeg: 170 }, 3],
  [{ yawDeg: -170 }, 0],
  [{ yawDeg: 358 }, 1],
  [{ yawDeg: 1, pitchDeg: 20 }, 4],
])('on an uneven partial circle, %o takes orientation %i', (pose, index) => {
  const set = noiseSet({ yawsDeg: [-80, 0, 5, 80, 0], frames: 50 });
  set.orientations[4].pitchDeg = 30;
  const { channels } = renderOffline(set, mono(Float32Array.of(1)), pose);
  expect(convolutionErrorDb(channels, [1], set.own[index])).toBeLessThan(-120);
});

test('refuses another rate, a stereo signal and an odd block', () => {
  const set = noiseSet({ frames: 10 });
  const x = noise(10, 1);
  expect(() => renderOffline(set, mono(x, 44100))).toThrow('44100 Hz cannot be played at 48000 Hz');
  expect(() => renderOffline(set, { sampleRateHz: 48000, channels: [x, x] })).toThrow('Mix it to mono');
  expect(() => renderOffline(set, mono(x), { blockFrames: 100 })).toThrow('Use 64, 128');
});
