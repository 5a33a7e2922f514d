import { describe, expect, test } from 'vitest';
import { responseAt } from '#dsp';
import { Engine, PartitionPool, prepareSet } from './index.js';
import { convolutionErrorDb, convolvedAt, errorDb, mono, noise, noiseSet } from './testing/reference.js';

const BLOCK = 256;
const FADE = 240;
const rising = (i, frames = FADE) => Math.sin((Math.PI / 2) * ((i + 0.5) / frames)) ** 2;
const through = (x, set, gainDb = 0) => ({
  sources: [{ signal: mono(x), dataset: prepareSet(set, BLOCK) }],
  gainDb,
});
const direct = (...channels) => ({
  sources: [{ signal: { sampleRateHz: 48000, channels }, dataset: null }],
  gainDb: 0,
});
const play =
  (stimulus, more = {}) =>
  (engine) =>
    engine.play({ playId: 1, stimulus, restart: false, loop: null, ...more });

/** Runs `blocks` blocks; `script` maps a block's number to what is done before it. */
function run(stimuli, blocks, script, settings = {}) {
  const events = [];
  const channels = [0, 1].map(() => new Float32Array(blocks * BLOCK));
  let block = 0;
  const trial = {
    sampleRateHz: 48000,
    stimuli,
    fadeMs: 5,
    ceilingDb: Infinity,
    minimumListeningS: 0.2,
    ...settings,
  };
  const engine = new Engine(trial, { onPlayback: (kind) => events.push([kind, block]) });
  for (; block < blocks; block++) {
    script[block]?.(engine);
    engine.process();
    [engine.left, engine.right].forEach((ear, side) => channels[side].set(ear, block * BLOCK));
  }
  return { channels, left: channels[0], events, engine };
}

const x = noise(30000, 1);
const hall = noiseSet({ yawsDeg: [0, 30], frames: 16000, seed: 1 });
const studio = noiseSet({ yawsDeg: [0, 30], frames: 3000, tailFrames: 18000, seed: 2 });

describe('a switch', () => {
  test.each([3, 60, 61, 62, 63, 64, 65, 66, 67])(
    'at block %i fades out, then fades into a ringing room',
    (block) => {
      const other = noise(25000, 2);
      const { left } = run([through(x, hall), through(other, studio, -6)], 110, {
        0: play(0),
        [block]: play(1),
      });
      const change = block * BLOCK + FADE;
      const response = responseAt(studio, 0)[0];
      const before = (n) =>
        convolvedAt(x, hall.own[0][0], n) * (n < change - FADE ? 1 : rising(change - 1 - n));
      const after = (n) =>
        10 ** (-6 / 20) * convolvedAt(other, response, n) * (n < change + FADE ? rising(n - change) : 1);
      expect(errorDb(left, before, change - 500, change)).toBeLessThan(-120);
      expect(errorDb(left, after, change, change + 500)).toBeLessThan(-120);
      expect(errorDb(left, after, change, left.length, 29)).toBeLessThan(-120);
    },
  );

  test('to the hidden reference has the fade, delay and events of any other', () => {
    const reference = through(x, hall);
    const inverted = { ...hall, own: hall.own.map((pair) => pair.map((ear) => ear.map((value) => -value))) };
    const stimuli = [reference, reference, through(x, inverted)];
    const [hidden, other] = [1, 2].map((target) => run(stimuli, 200, { 0: play(0), 50: play(target) }));
    expect(hidden.events).toEqual(other.events);
    expect(hidden.events.map(([kind]) => kind)).toEqual(['started', 'heard', 'started', 'heard', 'ended']);
    expect(hidden.left.map(Math.abs)).toEqual(other.left.map(Math.abs));
    expect(Math.abs(hidden.left[50 * BLOCK + FADE])).toBeLessThan(1e-4);
  });

  test('lands on the orientation that the head has by then', () => {
    const turn = (engine) => engine.setPose({ yawDeg: 25, pitchDeg: 0 });
    const { channels } = run([direct(x), through(x, studio)], 90, { 0: play(0), 59: turn, 60: play(1) });
    expect(convolutionErrorDb(channels, x, responseAt(studio, 1), 60 * BLOCK + 2 * FADE)).toBeLessThan(-120);
  });

  test('during a fade-in turns back without a step', () => {
    const [high, low] = [1, -1].map((value) => direct(new Float32Array(20000).fill(value)));
    const { left } = run(
      [high, low],
      40,
      { 0: play(0), 10: play(1), 15: play(0), 16: play(1) },
      { fadeMs: 20 },
    );
    const steps = left.slice(1).map((value, i) => Math.abs(value - left[i]));
    expect(Math.max(...steps)).toBeLessThanOrEqual(Math.PI / 2 / 960 + 1e-6);
    expect(left.at(-1)).toBe(-1);
  });
});

test('a start keeps its first transient, and a stop fades out', () => {
  const { left, engine } = run([direct(new Float32Array(9000).fill(1))], 6, {
    1: play(0),
    3: (e) => e.stop(),
  });
  expect([left[BLOCK - 1], left[BLOCK]]).toEqual([0, 1]);
  expect(
    errorDb(left, (n) => (n < 3 * BLOCK + FADE ? rising(3 * BLOCK + FADE - 1 - n) : 0), 3 * BLOCK),
  ).toBeLessThan(-120);
  expect(engine.isSilent).toBe(true);
});

test('a restart fades out and begins in a silent room', () => {
  const { left } = run([through(x, hall)], 160, { 0: play(0), 79: play(0, { restart: true }) });
  expect(Math.abs(left[79 * BLOCK + FADE - 1])).toBeLessThan(1e-4);
  expect(left.slice(80 * BLOCK, 159 * BLOCK)).toEqual(left.slice(0, 79 * BLOCK));
});

test.each([0, 4800])(
  'a loop from frame %i fades the signal at its edges while the room rings on',
  (start) => {
    const length = 7200;
    const unrolled = Float64Array.from({ length: 150 * BLOCK }, (_, n) => {
      const edge = Math.min(start === 0 && n < length ? FADE : n % length, length - 1 - (n % length));
      return x[start + (n % length)] * (edge < FADE ? rising(edge) : 1);
    });
    const loop = { startS: start / 48000, endS: (start + length) / 48000 };
    const { channels } = run([through(x, hall)], 170, { 0: play(0), 19: play(0, { loop }) });
    const looped = channels.map((ear) => ear.subarray(20 * BLOCK));
    expect(convolutionErrorDb(looped, unrolled, hall.own[0])).toBeLessThan(-120);
  },
);

test('sums sources through sets, direct mono and direct stereo', () => {
  const [y, l, r] = [2, 3, 4].map((seed) => noise(30000, seed));
  const sources = [through(x, hall), through(y, studio), direct(y), direct(l, r)].flatMap(
    (each) => each.sources,
  );
  const { channels } = run([{ sources, gainDb: 0 }], 100, { 0: play(0) });
  [l, r].forEach((own, ear) => {
    const second = responseAt(studio, 0)[ear];
    const expected = (n) => convolvedAt(x, hall.own[0][ear], n) + convolvedAt(y, second, n) + y[n] + own[n];
    expect(errorDb(channels[ear], expected, 0, undefined, 31)).toBeLessThan(-120);
  });
});

test('no sample passes the ceiling or fails to be a number, and each hit is counted', () => {
  const samples = Float32Array.of(0.25, 3, -3, NaN, Infinity, -0.125);
  for (const ceilingDb of [-1, -3, -6, -10]) {
    const { left, engine } = run([direct(samples)], 1, { 0: play(0) }, { ceilingDb });
    const ceiling = 10 ** (ceilingDb / 20);
    expect(Array.from(left.subarray(0, 6))).toEqual([
      0.25,
      expect.closeTo(ceiling, 6),
      -left[1],
      0,
      0,
      -0.125,
    ]);
    expect(left[1]).toBeLessThanOrEqual(ceiling);
    expect(engine.ceilingHits).toBe(8);
  }
});

test('a pose that is not a number leaves the head where it was', () => {
  const pose = (yawDeg) => (engine) => engine.setPose({ yawDeg, pitchDeg: 0 });
  const { channels } = run([through(x, hall)], 30, { 0: pose(30), 1: pose(NaN), 2: play(0) });
  const played = channels.map((ear) => ear.subarray(2 * BLOCK));
  expect(convolutionErrorDb(played, x, hall.own[1])).toBeLessThan(-120);
});

test('a set with a measured early part and one shared tail adds under a tenth to its reference', () => {
  const yawsDeg = Array.from({ length: 72 }, (_, i) => 5 * i);
  const measured = noiseSet({ yawsDeg, frames: 96000 });
  const own = measured.own.map((pair) => pair.map((ear) => ear.slice(0, 7680)));
  const late = { ...measured, own, sharedTail: [noise(88320, 1), noise(88320, 2)] };
  const pool = new PartitionPool();
  const held = new Set();
  const [alone, both] = [measured, late].map((set) => {
    for (const partition of prepareSet(set, BLOCK).responses.flatMap((each) => pool.share(each).flat()))
      held.add(partition);
    return [...held].reduce((sum, partition) => sum + partition.length, 0);
  });
  expect(alone / (72 * 2 * 96000)).toBeLessThan(1.1);
  expect(both / alone).toBeGreaterThan(1.05);
  expect(both / alone).toBeLessThan(1.08);
});
