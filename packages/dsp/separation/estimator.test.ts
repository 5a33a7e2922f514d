// The cases and bounds are those of Slatky's chapter, on analytic tones.
import { describe, expect, it } from 'vitest';
import { movingMean } from './band-gains.js';
import { CrossProduct } from './cross-product.js';
import { coherenceOf, estimateSources, isLoneSource, magnitudeOf, phaseOf, twoSources } from './estimator.js';
import { MAPPINGS, targetPower } from './mappings.js';

const RATE_HZ = 8000;

/** One set of statistics a millisecond. A tone is [hz, amplitude, itdUs, ildDb, phase]. */
function statisticsOf(tones, windowMs, durationMs = 200) {
  const ears = [-1, 1].map((side) => {
    const part = (wave) =>
      new Float64Array((durationMs * RATE_HZ) / 1000).map((_, i) =>
        tones.reduce(
          (sum, [hz, amplitude, itdUs, ildDb = 0, phase = 0]) =>
            sum +
            amplitude *
              10 ** ((side * ildDb) / 40) *
              wave(2 * Math.PI * hz * (i / RATE_HZ + (side * itdUs) / 2e6) + phase),
          0,
        ),
      );
    return { re: part(Math.cos), im: part(Math.sin) };
  });
  const product = new CrossProduct(...ears, RATE_HZ / 1000, windowMs);
  return Array.from({ length: product.hops }, (_, hop) => product.at(hop));
}

const itdOf = (estimate, hz) => phaseOf(estimate) / (2e-6 * Math.PI * hz);
const largest = (values) => Math.max(...values.map(Math.abs));
const toDb = (power) => 10 * Math.log10(power);
const vector = (power, phase) => ({ re: power * Math.cos(phase), im: power * Math.sin(phase) });

describe('the two-source estimator', () => {
  it.each([0, 6, -15])('recovers two tones, with a level difference of %d dB', (ildDb) => {
    for (const each of statisticsOf(
      [
        [500, 1, 0],
        [560, 0.5, 400, ildDb],
      ],
      50,
    )) {
      const [a, b] = twoSources(each);
      const { mean, variance } = each;
      expect(
        largest([mean.re - 1.040659, mean.im - 0.246671, variance.re - 0.081319, variance.im - 0.493343]),
      ).toBeLessThan(1e-6);
      expect(
        largest([magnitudeOf(a) - 1, magnitudeOf(b) - 0.25, itdOf(a, 500), itdOf(b, 560) - 400]),
      ).toBeLessThan(1e-6);
    }
  });

  it('reproduces mean and variance, mirrors with the ears, and scales with the square of a gain', () => {
    const tones = [
      [500, 1, 100, 2],
      [543, 0.7, -300],
      [611, 0.5, 500, -4],
    ];
    const changed = statisticsOf(
      tones.map(([hz, amplitude, itdUs, ildDb = 0]) => [hz, 3 * amplitude, -itdUs, -ildDb]),
      20,
    );
    statisticsOf(tones, 20).forEach((each, i) => {
      const [a, b] = twoSources(each);
      const [c, d] = twoSources(changed[i]);
      const { mean, variance } = each;
      const sum = [a.re + b.re - mean.re, a.im + b.im - mean.im];
      const product = [
        2 * (a.re * b.re - a.im * b.im) - variance.re,
        2 * (a.re * b.im + a.im * b.re) - variance.im,
      ];
      expect(
        largest([...sum, ...product, c.re - 9 * a.re, c.im + 9 * a.im, d.re - 9 * b.re, d.im + 9 * b.im]),
      ).toBeLessThan(1e-9);
    });
  });

  it('finds nothing in silence, and no second source in one tone', () => {
    const [silence] = statisticsOf([], 20);
    expect(estimateSources(silence).map(magnitudeOf)).toEqual([0, 0]);
    for (const mapping of MAPPINGS)
      expect(targetPower(mapping, silence, estimateSources(silence), { phaseRad: 0, captureRad: 0.3 })).toBe(
        0,
      );
    expect(
      largest(statisticsOf([[500, 1, 300]], 20).map((each) => magnitudeOf(twoSources(each)[1]))),
    ).toBeLessThan(1e-12);
  });

  it.each([-20, -40, -60, -80, -100])('finds a tone at %d dB within 1 dB and 70 µs', (levelDb) => {
    const weaker = statisticsOf(
      [
        [500, 1, 400],
        [560, 10 ** (levelDb / 20), 0],
      ],
      20,
    ).map((each) => estimateSources(each)[1]);
    expect(largest(weaker.map((each) => toDb(magnitudeOf(each)) - levelDb))).toBeLessThan(1);
    expect(largest(weaker.map((each) => itdOf(each, 560)))).toBeLessThan(70);
  });

  const beating = (apartHz) =>
    statisticsOf(
      [
        [500, 1, -50],
        [500 + apartHz, 1, 350, 3],
      ],
      28,
    ).map((each) => twoSources(each).sort((a, b) => phaseOf(a) - phaseOf(b)));

  it.each([
    [80, 60, 0.05],
    [30, 230, 0.3],
  ])('resolves tones %d Hz apart within %d µs', (apartHz, itdUs, share) => {
    const pairs = beating(apartHz);
    expect(
      largest(pairs.flatMap(([a, b]) => [itdOf(a, 500) + 50, itdOf(b, 500 + apartHz) - 350])),
    ).toBeLessThan(itdUs);
    expect(largest(pairs.flat().map((each) => Math.sqrt(magnitudeOf(each)) - 1))).toBeLessThan(share);
  });

  it('wanders for tones that beat more slowly than the window', () => {
    const itdsUs = beating(10)
      .flat()
      .map((each) => itdOf(each, 505));
    expect(Math.max(...itdsUs) - Math.min(...itdsUs)).toBeGreaterThan(1000);
  });

  it('does not take two equal tones for one modulated source', () => {
    const all = statisticsOf(
      [
        [500, 1, 0],
        [550, 1, 400],
      ],
      20,
    );
    expect(all.some(isLoneSource)).toBe(false);
    expect(coherenceOf(all[0])).toBeCloseTo(Math.cos(Math.PI * 550 * 400e-6), 6);
  });
});

describe('the mappings', () => {
  it.each([
    ['valid-range', -10, 2],
    ['valid-range', -20, 5],
    ['valid-range', -30, 14],
    ['projection', -10, 2],
    ['projection', -20, 2.5],
    ['projection', -30, 6],
  ])('%s follows a modulated target at %d dB within %d dB', (mapping, levelDb, boundDb) => {
    const gain = 10 ** (levelDb / 20);
    const target = [
      [560, gain, 400],
      [565, 0.8 * gain, 400, 0, Math.PI],
    ];
    const beam = { phaseRad: 2e-6 * Math.PI * 562 * 400, captureRad: 0.1 * Math.PI };
    const found = statisticsOf([...target, [500, 1, 0], [495, 0.8, 0]], 28, 400).map((each) =>
      targetPower(mapping, each, twoSources(each), beam),
    );
    const truth = statisticsOf(target, 28, 400).map(({ leftPower }) => leftPower);
    const [a, b] = [found, truth].map((each) => [...movingMean(Float64Array.from(each), 30)].slice(50, -50));
    expect(largest(a.map((power, i) => toDb(power / b[i])))).toBeLessThan(boundDb);
  });

  it('the triangle splits an estimate into the target and a vector along the mean', () => {
    const mean = vector(1, 1.2);
    const estimate = { re: 0.3 + 0.5 * mean.re, im: 0.5 * mean.im };
    const beam = { phaseRad: 0, captureRad: 0.01 };
    expect(targetPower('triangle', { mean }, [estimate, vector(0, 0)], beam)).toBeCloseTo(0.3, 12);
    expect(targetPower('triangle', { mean: vector(1, 0.2) }, [vector(2, 1), vector(0, 0)], beam)).toBeCloseTo(
      2 * Math.cos(1),
      12,
    );
  });
});
