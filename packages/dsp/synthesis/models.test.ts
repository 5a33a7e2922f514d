import { describe, expect, it } from 'vitest';
import { InputError } from '#base';
import { emptyEarPair, responseAt, responseLength } from '../datasets/brir-set.js';
import { peakOf } from '../levels/level.js';
import { correlation, levelDb, octave, t30 } from '../testing/criteria.js';
import { decayingPair, ONSET, setOf } from '../testing/rooms.js';
import { impulse, largestDifference, noise, responseAtHz } from '../testing/signals.js';
import { monoRoom, trimSet } from './cuts.js';
import { lateModel, staticModel } from './models.js';

const RATE = 48000;
const JOINT = ONSET + 0.04 * RATE;
const options = { mixingTimeMs: 40, bands: 32, coherence: true, seed: 1 };
const room = setOf([decayingPair({ seed: 1 }), decayingPair({ seed: 2 })]);
const lateOf = (pair, changes = {}) => responseAt(lateModel(setOf([pair]), { ...options, ...changes }), 0);
const tailOf = (pair) => pair.map((ear) => ear.subarray(JOINT));

describe('the static model', () => {
  const result = staticModel(room, options);

  it('equals the measurement at the front', () => {
    expect(largestDifference(responseAt(result, 0)[1], room.own[0][1])).toBe(0);
  });

  it("keeps another orientation's early part, and gives it the frontal tail", () => {
    expect(result.own[1][0].subarray(0, JOINT)).toEqual(room.own[1][0].subarray(0, JOINT));
    expect(largestDifference(result.sharedTail[0], room.own[0][0].subarray(JOINT + 144))).toBe(0);
  });

  it('keeps the power through the fade between unrelated parts', () => {
    const many = setOf(
      Array.from({ length: 12 }, (_, seed) => decayingPair({ seed, rateHz: 16000 })),
      16000,
    );
    const fades = (set) =>
      set.own
        .slice(1)
        .flat()
        .flatMap((ear) => [...ear.subarray(ONSET + 640, ONSET + 688)]);
    expect(Math.abs(levelDb(fades(staticModel(many, options))) - levelDb(fades(many)))).toBeLessThan(0.8);
  });

  it('drops the early part just as a trim does', () => {
    const [dropped] = responseAt(staticModel(room, { ...options, dropEarly: true }), 1);
    expect(peakOf([dropped.subarray(0, JOINT)])).toBe(0);
    expect(largestDifference(dropped, responseAt(trimSet(room, 40), 0)[0])).toBe(0);
  });
});

describe('the late model', () => {
  it("has the measurement's rate, length and early part, and holds its tail once", () => {
    const result = lateModel(room, options);
    expect(result).toMatchObject({ kind: 'sbrir', sampleRateHz: RATE, simulated: false });
    expect([responseLength(result), result.own[0][0].length]).toEqual([RATE, JOINT + 144]);
    expect(result.own[1][1].subarray(0, JOINT)).toEqual(room.own[1][1].subarray(0, JOINT));
    expect(Math.abs(correlation(tailOf(responseAt(result, 0))[0], tailOf(room.own[0])[0]))).toBeLessThan(0.1);
  });

  it.each([8, 32])('keeps decay time and octave levels with %i bands', (bands) => {
    const result = lateOf(room.own[0], { bands });
    for (const hz of [500, 2000, 8000]) {
      const [made, measured] = [result, room.own[0]].map((pair) => pair.map((ear) => octave(ear, hz, RATE)));
      expect(t30(made, RATE) / 0.6).toBeCloseTo(1, 1);
      expect(levelDb(tailOf(made)[0]) - levelDb(tailOf(measured)[0])).toBeCloseTo(0, 0);
    }
  });

  it('goes on decaying where the measurement has a noise floor', () => {
    const result = lateOf(decayingPair({ floor: 0.0002 }));
    expect(t30(result, RATE) / 0.6).toBeCloseTo(1, 1);
    const [made, clean] = [result, decayingPair()].map(([ear]) => levelDb(ear.subarray(0.6 * RATE)));
    expect(Math.abs(made - clean)).toBeLessThan(4);
  });

  it.each([0.7, 0, -0.5])('keeps a coherence of %d between ears 6 dB apart', (coherence) => {
    const [left, right] = tailOf(lateOf(decayingPair({ coherence, rightGain: 0.5 })));
    expect(correlation(left, right)).toBeCloseTo(coherence, 1);
    expect(levelDb(left) - levelDb(right)).toBeCloseTo(6, 0);
  });

  it('leaves the ears unrelated without coherence', () => {
    const tail = tailOf(lateOf(decayingPair({ coherence: 0.9 }), { coherence: false }));
    expect(correlation(...tail)).toBeCloseTo(0, 1);
  });

  it('gives the same samples for the same seed only', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => lateOf(room.own[0], { seed })[0]);
    expect(largestDifference(first, again)).toBe(0);
    expect(largestDifference(first, other)).toBeGreaterThan(0.01);
  });

  it('copes with one silent ear, and with ears that are alike', () => {
    const [ear] = room.own[0];
    expect(peakOf([lateOf([ear, new Float32Array(RATE)])[1]])).toBe(0);
    expect(correlation(...tailOf(lateOf([ear, ear])))).toBeCloseTo(1, 3);
  });

  it('warns when the tail starts in the noise floor', () => {
    const warnings = [];
    lateOf(decayingPair({ floor: 0.0002 }), { mixingTimeMs: 600, warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining('noise floor')]);
  });
});

describe.each([staticModel, lateModel])('$name', (model) => {
  const click = impulse(RATE, ONSET);
  const noisyClick = noise(RATE).map((sample, i) => 0.001 * sample + click[i]);

  it.each([
    ['silence', emptyEarPair(RATE), 40, 'silent'],
    ['a short anechoic response', [impulse(128, 20), impulse(128, 20)], 40, 'anechoic'],
    ['a padded anechoic response', [click, click], 40, 'anechoic'],
    ['an anechoic response in noise', [noisyClick, noisyClick], 40, 'anechoic'],
    ['a damaged response', [impulse(RATE, 9, NaN), click], 40, 'not numbers'],
    ['a mixing time beyond the end', room.own[0], 990, 'ends 990 ms after'],
  ])('refuses %s', (_, pair, mixingTimeMs, cause) => {
    const attempt = () => model(setOf([pair]), { ...options, mixingTimeMs });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(cause);
  });
});

it('trims a set with a shared tail, before or within that tail', () => {
  const shared = staticModel(room, options);
  const whole = setOf([0, 1].map((index) => responseAt(shared, index)));
  for (const beforeMs of [10, 100]) {
    const [actual, expected] = [shared, whole].map((set) => responseAt(trimSet(set, beforeMs), 1)[1]);
    expect(largestDifference(actual, expected)).toBe(0);
  }
});

it('makes a mono room with an uncombed direct sound and the mean reverberant level of both ears', () => {
  const [left, right] = decayingPair({ rightGain: 0.5 });
  right.copyWithin(12, 0);
  const { own, orientations } = monoRoom(setOf([[left, right], room.own[1]]));
  const [[ear, otherEar]] = own;
  expect(orientations).toEqual([{ yawDeg: 0, pitchDeg: 0 }]);
  expect(largestDifference(ear, otherEar)).toBe(0);
  // A sum of the ears would have a notch at 2 kHz and a peak at 4 kHz.
  const [notch, peak] = [2000, 4000].map(
    (hz) => responseAtHz(ear.subarray(ONSET, ONSET + 14), hz, RATE).levelDb,
  );
  expect(Math.abs(notch - peak)).toBeLessThan(1.5);
  expect(levelDb(ear.subarray(JOINT)) - levelDb(left.subarray(JOINT))).toBeCloseTo(
    10 * Math.log10(1.25 / 2),
    0,
  );
});
