import { describe, expect, it } from 'vitest';
import { impulse, noise } from '../testing/signals.js';
import { CRITERIA, roomCriteria } from './criteria.js';

const RATE = 16000;
const OCTAVES = [63, 125, 250, 500, 1000, 2000, 4000];
const fall = (timeS, decayS) => 1000 ** (-timeS / decayS);

/** A decaying tone in the middle of each octave, after 10 ms: a decay with no chance in it. */
const tones = (seconds, decayAt = () => 1) =>
  Float32Array.from({ length: seconds * RATE }, (_, i) => {
    const t = i / RATE - 0.01;
    return t < 0
      ? 0
      : OCTAVES.reduce((sum, hz) => sum + fall(t, decayAt(hz)) * Math.sin(2 * Math.PI * hz * t), 0);
  });

/** White noise whose power in the 1 kHz octave lies `levelDb` from a tone's start. */
const withFloor = (samples, levelDb) => {
  const floor = noise(samples.length, 7);
  const gain = 10 ** (levelDb / 20) * Math.sqrt((0.5 * RATE) / 2 / 705);
  return samples.map((sample, i) => sample + gain * floor[i]);
};
const padded = (samples, seconds) => Float32Array.from({ length: seconds * RATE }, (_, i) => samples[i] ?? 0);
const faded = (samples, seconds) =>
  samples.map((sample, i) => sample * Math.min(1, (samples.length - i) / RATE / seconds));
const at = (ears, hz, options) => roomCriteria(ears, RATE, options).bands.find((band) => band.hz === hz);
const clarityDb = (limitS, decayS) => 10 * Math.log10(fall(limitS, decayS) ** -2 - 1);
const near = (wanted, tolerance) => expect.closeTo(wanted, -Math.log10(2 * tolerance));

describe('an exponential decay of 1 s', () => {
  const clean = tones(2);
  it.each([
    ['without noise', clean],
    ['over noise at -50 dB', withFloor(clean, -50)],
    ['over noise that ends in digital silence', padded(withFloor(clean, -50), 4)],
    ['over noise that is faded out', faded(withFloor(clean, -50), 0.4)],
    ['cut short at -52 dB', clean.subarray(0, 0.88 * RATE)],
    ['faded out', faded(clean.subarray(0, RATE), 0.1)],
  ])('meets the closed forms %s', (_, samples) => {
    for (const band of roomCriteria([samples], RATE).bands.slice(2, 5)) {
      for (const name of ['t20', 't30', 'edt']) expect(band[name]).toEqual(near(1, 0.015));
      // A tone that is cut spreads a little of its energy beyond the band.
      expect(band.c50).toEqual(near(clarityDb(0.05, 1), 0.25));
      expect(band.c80).toEqual(near(clarityDb(0.08, 1), 0.15));
      expect(band.d50).toEqual(near(1 - fall(0.05, 1) ** 2, 0.012));
      expect(band.ts).toEqual(near(1 / Math.log(1e6), 0.002));
    }
  });

  it.each([
    ['noise', withFloor(clean, -40)],
    ['a cut', clean.subarray(0, 0.68 * RATE)],
  ])('has T20 but no T30 when %s leaves 40 dB', (_, samples) => {
    const band = at([samples], 1000);
    expect(band.t20).toEqual(near(1, 0.02));
    expect(band.rangeDb).toEqual(near(40, 3));
    expect(band.t30).toBeNull();
    expect(band.reasons.t30).toMatch(/range is \d\d dB, and 45 dB are needed/);
  });

  it('keeps its clarity when cut at -24 dB, and gives no T20', () => {
    const band = at([clean.subarray(0, 0.41 * RATE)], 1000);
    expect(band.c80).toEqual(near(clarityDb(0.08, 1), 0.15));
    expect([band.t20, band.t30]).toEqual([null, null]);
  });

  it('does not take a fade-out for range', () => {
    expect(at([faded(clean.subarray(0, 0.55 * RATE), 0.15)], 1000).t30).toBeNull();
  });
});

it.each(['octave', 'third'])('is not biased by the delay of %s filters', (bands) => {
  // Averaged over many decays, white noise has the same energies in every band.
  const rateHz = 1000;
  const lowest = Array.from({ length: 100 }, (_, seed) => {
    const samples = noise(1500, seed + 1).map((sample, i) => sample * fall(i / rateHz, 1));
    samples[0] = 12;
    return roomCriteria([samples], rateHz, { bands }).bands[0];
  });
  const total = (of) => lowest.reduce((sum, band) => sum + 10 ** (band.levelsDb[0] / 10) * of(band), 0);
  const reverberant = rateHz / Math.log(1e6);
  const share = reverberant / (reverberant + 144);
  expect(total((band) => band.d50) / total(() => 1)).toEqual(near(1 - share * fall(0.05, 1) ** 2, 0.03));
  expect(total((band) => band.ts) / total(() => 1)).toEqual(near(share / Math.log(1e6), 0.004));
});

it('gives each band its own decay, and their ratios', () => {
  const decayAt = (hz) => (hz < 400 ? 1.2 : hz < 1500 ? 1 : 0.9);
  const { bassRatio, trebleRatio } = roomCriteria([tones(2, decayAt)], RATE);
  expect(bassRatio).toEqual(near(1.2, 0.015));
  expect(trebleRatio).toEqual(near(0.9, 0.015));
});

it('takes the left ear, the right one or their mean', () => {
  const ears = [tones(1.5), tones(1.5, () => 0.5)];
  for (const [ear, decayS] of Object.entries({ left: 1, right: 0.5, mean: 0.75 }))
    expect(at(ears, 1000, { ear }).t30).toEqual(near(decayS, 0.01));
});

describe('IACC', () => {
  const decaying = (seed) => noise(3 * RATE, seed).map((sample, i) => sample * fall(i / RATE, 2));
  const [a, b] = [decaying(1), decaying(2)];
  const delayed = (frames) => a.map((_, i) => -0.5 * (a[i - frames] ?? 0));

  it('ignores sign, level and a delay within 1 ms, but not one beyond', () => {
    expect(at([a, delayed(12)], 4000).iaccEarly).toEqual(near(1, 0.01));
    expect(at([a, delayed(40)], 4000).iaccEarly).toBeLessThan(0.2);
  });

  it('is the correlation of each part', () => {
    const right = a.map((sample, i) => (i < 0.08 * RATE ? sample : 0.6 * sample + 0.8 * b[i]));
    const band = at([a, right], 4000);
    expect(band.iaccEarly).toEqual(near(1, 0.01));
    expect(band.iaccLate).toEqual(near(0.6, 0.04));
  });

  it('needs two ears', () => {
    expect(at([a], 1000)).toMatchObject({ iaccEarly: null, reasons: { iaccLate: 'two ears are needed' } });
  });
});

it.each([
  ['an impulse', [impulse(RATE, 10)]],
  ['two impulses', [impulse(RATE, 10).fill(0.1, 8000, 8001)]],
  ['steady noise', [noise(RATE), noise(RATE, 2)]],
  ['a silent left ear', [new Float32Array(RATE), tones(1)]],
])('gives %s no decay time, and a reason for every null', (_, ears) => {
  for (const band of roomCriteria(ears, RATE).bands) {
    expect(band.t30).toBeNull();
    expect([band.rangeDb, ...band.levelsDb].every(Number.isFinite)).toBe(true);
    for (const name of CRITERIA) expect(Number.isFinite(band[name])).toBe(!(name in band.reasons));
  }
});

it('refuses silence', () => {
  expect(() => roomCriteria([new Float32Array(100)], RATE)).toThrow(/silent/);
});
