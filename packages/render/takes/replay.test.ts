import { describe, expect, test } from 'vitest';
import { Random } from '#base';
import { Engine, prepareSet, replayTake, TakeRecorder } from '../index.js';
import { mono, noise, noiseSet } from '../testing/reference.js';

const LABEL = { trialId: 't', headphones: null };
const request = (stimulus, more = {}) => ({ playId: 0, stimulus, restart: false, loop: null, ...more });

function trialFor(blockFrames, ceilingDb = 0) {
  const signal = mono(noise(12000, 1));
  const sets = [1, 2].map((seed) => noiseSet({ yawsDeg: [0, 20, 40, -20, -40], frames: 9000, seed }));
  const stimuli = [...sets.map((set) => prepareSet(set, blockFrames)), null].map((dataset) => ({
    sources: [{ signal, dataset }],
    gainDb: -1,
  }));
  return { sampleRateHz: 48000, stimuli, fadeMs: 5, ceilingDb, minimumListeningS: 0 };
}

function actAtRandom(recorder, random, chance) {
  const within = (size) => size * (random.uniform() - 0.5);
  while (random.uniform() < 0.4) recorder.setPose({ yawDeg: within(100), pitchDeg: within(20) });
  if (random.uniform() < chance / 2) recorder.stop();
  while (random.uniform() < chance) {
    const loop = random.uniform() < 0.3 ? { startS: 0.05, endS: 0.12 } : null;
    recorder.play(request(Math.floor(3 * random.uniform()), { restart: random.uniform() < 0.2, loop }));
  }
}

describe('replayTake', () => {
  const stereo = { sampleRateHz: 48000, channels: [noise(1500, 7, 0.1), noise(1500, 8, 0.1)] };

  test.each([
    [64, undefined],
    [128, stereo],
    [256, undefined],
    [1024, mono(noise(100, 9))],
  ])('gives every sample of a live engine at block %i', (blockFrames, headphones) => {
    const trial = trialFor(blockFrames, -12);
    const recorder = new TakeRecorder(new Engine(trial, { blockFrames, headphones }), LABEL);
    const random = new Random(blockFrames);
    const blocks = (8 * 49152) / blockFrames;
    const live = [0, 1].map(() => new Float32Array(blocks * blockFrames));
    const parts = [];
    for (let block = 0; block < blocks; block++) {
      if (block < 0.9 * blocks) actAtRandom(recorder, random, blockFrames / 9000);
      else recorder.stop();
      recorder.process();
      live[0].set(recorder.engine.left, block * blockFrames);
      live[1].set(recorder.engine.right, block * blockFrames);
      if (block % 97 === 0 || block === blocks - 1) parts.push(JSON.parse(JSON.stringify(recorder.drain())));
    }

    const [events, poses] = ['events', 'poses'].map((key) => parts.flatMap((part) => part[key]));
    expect(new Set(events.map(({ kind }) => kind))).toEqual(new Set(['play', 'stop', 'ceiling']));
    const { channels } = replayTake(trial, { blockFrames, headphones, events, poses, blocks });
    const start = events[0].block * blockFrames;
    for (const ear of [0, 1])
      expect(live[ear].findIndex((sample, i) => sample !== (channels[ear][i - start] ?? 0))).toBe(-1);
    expect(start + channels[0].length).toBeLessThan(0.92 * blocks * blockFrames);
  });

  test('gives no frames for a take without a play, and ends where a broken take does', () => {
    const take = { blockFrames: 256, events: [], poses: [], blocks: 10 };
    expect(replayTake(trialFor(256), take).channels[0]).toHaveLength(0);
    const events = [{ kind: 'play', block: 7, ...request(0) }];
    expect(replayTake(trialFor(256), { ...take, events }).channels[0]).toHaveLength(3 * 256);
  });
});

describe('TakeRecorder', () => {
  test('logs poses and faults only while sound plays, each at its block', () => {
    const recorder = new TakeRecorder(new Engine(trialFor(256)), LABEL);
    recorder.setPose({ yawDeg: 12.345, pitchDeg: -0.01 });
    recorder.noteFault('dropout');
    recorder.stop('station-lost');
    recorder.process();
    expect(() => recorder.play(request(9))).toThrow('no stimulus 9');
    expect(recorder.hasNews).toBe(false);
    recorder.play(request(2));
    recorder.process();
    recorder.setPose({ yawDeg: 12.31, pitchDeg: 0 });
    recorder.noteFault('dropout');
    recorder.process();
    recorder.setPose({ yawDeg: -3, pitchDeg: 4 });
    recorder.setPose({ yawDeg: NaN, pitchDeg: 0 });
    recorder.stop('tracker-silence');
    recorder.process();
    expect(recorder.drain()).toEqual({
      ...LABEL,
      sequence: 0,
      blockFrames: 256,
      blocks: 4,
      events: [
        { kind: 'play', block: 1, stimulus: 2, restart: false, loop: null },
        { kind: 'dropout', block: 2 },
        { kind: 'tracker-silence', block: 3 },
        { kind: 'stop', block: 3 },
      ],
      poses: [
        [1, 12.3, 0],
        [3, -3, 4],
      ],
    });
    recorder.process();
    expect(recorder.hasNews).toBe(false);
    expect(recorder.drain()).toMatchObject({ sequence: 1, events: [], poses: [], blocks: 5 });
  });
});
