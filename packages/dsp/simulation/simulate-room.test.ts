import { describe, expect, it } from 'vitest';
import { onsetFrame } from '../rooms/onset.js';
import { correlation, levelDb, octave, t30 } from '../testing/criteria.js';
import { simulateRoom } from './simulate-room.js';
import { diffuseHarmonicPowers, earResponses } from './sphere-head.js';

const RATE = 48000;
const studio = {
  lengthM: 17.2,
  widthM: 12.5,
  heightM: 5.8,
  decayTimeS: 0.83,
  distanceM: 4,
  source: 'omnidirectional',
};
const simulate = (room, yawStepDeg = 360) =>
  simulateRoom({ ...studio, ...room }, { sampleRateHz: RATE, yawStepDeg, seed: 1 });
const between = (samples, fromS, toS) => samples.slice(Math.round(fromS * RATE), Math.round(toS * RATE));
const bandT30 = (pair, hz) =>
  t30(
    pair.map((ear) => octave(ear, hz, RATE)),
    RATE,
  );
const set = simulate({}, 30);

describe('the sphere', () => {
  it('is not there in the bass, and doubles the pressure on its near side in the treble', () => {
    const { re, im } = earResponses(RATE, 1024)(1);
    expect(Math.hypot(re[1], im[1])).toBeCloseTo(1, 1);
    expect(Math.hypot(re[400], im[400])).toBeCloseTo(2, 1);
  });

  it.each([200, 1000, 12000])(
    'has harmonics at %i Hz that add up to its mean power over directions',
    (hz) => {
      const response = earResponses(4 * hz, 4);
      const powers = Array.from({ length: 2000 }, (_, i) => response((i + 0.5) / 1000 - 1)).map(
        ({ re, im }) => re[1] ** 2 + im[1] ** 2,
      );
      const total = diffuseHarmonicPowers(hz, 12).reduce((a, b) => a + b);
      expect(total).toBeCloseTo(powers.reduce((a, b) => a + b) / 2000, 2);
    },
  );
});

describe('a simulated room', () => {
  it('is labelled, and starts after the time of flight', () => {
    expect(set).toMatchObject({ kind: 'brir', simulated: true });
    expect(Math.abs(onsetFrame(set.own[0]) - (4 / 343) * RATE)).toBeLessThan(5);
  });

  it.each([30, 60, 90, -60])("has Woodworth's time difference at a yaw of %i degrees", (yawDeg) => {
    const pair = set.own[set.orientations.findIndex((each) => each.yawDeg === yawDeg)];
    const [left, right] = pair.map((ear) => between(ear, 0, 0.0135)).map((ear) => onsetFrame([ear, ear]));
    const angle = (yawDeg * Math.PI) / 180;
    const woodworthS = (0.0875 / 343) * (angle + Math.sin(angle));
    expect(Math.abs((left - right) / RATE - woodworthS)).toBeLessThan(45e-6);
  });

  it.each([
    studio,
    { lengthM: 32, widthM: 18.5, heightM: 10.3, decayTimeS: 1.46, distanceM: 8, source: 'directional' },
    { lengthM: 5.2, widthM: 4.1, heightM: 2.8, decayTimeS: 0.35, distanceM: 1.5 },
  ])('decays in $decayTimeS s at middle frequencies, and faster in the treble', (room) => {
    const [pair] = simulate(room).own;
    expect((bandT30(pair, 500) + bandT30(pair, 1000)) / 2 / room.decayTimeS).toBeCloseTo(1, 1);
    expect(bandT30(pair, 8000)).toBeLessThan(0.8 * room.decayTimeS);
  });

  it('has a tail that is coherent only in the bass', () => {
    const coherence = (hz) =>
      correlation(...set.own[0].map((ear) => between(octave(ear, hz, RATE), 0.15, 0.9)));
    expect(coherence(63)).toBeGreaterThan(0.9);
    expect(Math.abs(coherence(4000))).toBeLessThan(0.15);
  });

  it('still differs with orientation after 400 ms', () => {
    const [front, turned] = [0, 1].map((index) => between(octave(set.own[index][0], 4000, RATE), 0.4, 0.8));
    expect(Math.abs(correlation(front, turned))).toBeLessThan(0.3);
  });

  it('is drier with a directional source', () => {
    const [[ear]] = simulate({ source: 'directional' }).own;
    const change = (fromS, toS) =>
      levelDb(between(ear, fromS, toS)) - levelDb(between(set.own[0][0], fromS, toS));
    expect(change(0, 0.013)).toBeCloseTo(0, 1);
    expect(change(0.05, 0.9)).toBeLessThan(-4);
  });

  it('refuses a source outside the room, and a set too large to hold', () => {
    expect(() => simulate({ distanceM: 17 })).toThrow('does not fit');
    expect(() => simulate({ decayTimeS: 10 }, 0.5)).toThrow('more than 1 GB');
  });
});
