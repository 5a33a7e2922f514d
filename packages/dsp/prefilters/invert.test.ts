import { describe, expect, it } from 'vitest';
import { Random } from '#base';
import { energy } from '../testing/criteria.js';
import { imageRoom, solveDense, through } from '../testing/image-room.js';
import { largestDifference, noise, responseAtHz } from '../testing/signals.js';
import { headphoneFilters } from './headphones.js';
import { invertByLeastSquares, invertByMint } from './invert.js';
import { LeastSquares } from './least-squares.js';
import { mint } from './mint.js';
import { bandPassTarget } from './target.js';

const of = (...values) => Float64Array.from(values);

it('MINT solves a pair of two taps', () => {
  expect(largestDifference(mint([of(1, 2), of(1, -0.5)], of(1, 0)), [0.2, 0.8])).toBeLessThan(1e-15);
});

it.each([0, 8])('least squares leaves a maximum-phase response an error of 0.75 / 4^%d', (delay) => {
  const target = new Float64Array(33).fill(1, delay, delay + 1);
  const [filter] = new LeastSquares([[of(1, 2)]], 32, 0).solve([target], 0);
  expect(
    energy(through([of(1, 2)], [filter]).map((sample, n) => sample - target[n])) / (0.75 / 4 ** delay),
  ).toBeCloseTo(1, 6);
});

it.each([
  [1, 1, 0],
  [3, 2, 0.01],
])(
  'the recursion and the iteration equal the dense solution for %d loudspeakers and %d ears',
  (speakers, ears, lambda) => {
    const taps = 12;
    const responses = Array.from({ length: ears }, (_, m) =>
      Array.from({ length: speakers }, (_, l) => Float64Array.from(noise(20, 1 + l + 9 * m))),
    );
    const target = Float64Array.from(noise(31, 99));
    const columns = Array.from({ length: speakers * taps }, (_, u) =>
      responses.flatMap((row) =>
        Array.from(target, (_, n) => row[Math.floor(u / taps)][n - (u % taps)] ?? 0),
      ),
    );
    const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i % b.length], 0);
    const dense = solveDense(
      columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i === j ? lambda : 0))),
      columns.map((a) => dot(a, target)),
    );
    const system = new LeastSquares(responses, taps, lambda);
    expect(largestDifference(system.solve([target], 0)[0], dense)).toBeLessThan(1e-10);
    system.isExact = false;
    expect(largestDifference(system.solve([target], 200)[0], dense)).toBeLessThan(1e-4);
  },
);

it('the target is a Butterworth band-pass of order 8', () => {
  const target = bandPassTarget([300, 7000], 44100, 0, 8000);
  expect(
    largestDifference(
      [150, 300, 7000, 11025].map((hz) => responseAtHz(target, hz, 44100).levelDb),
      [-50.3, -3, -3, -44.2],
    ),
  ).toBeLessThan(0.1);
  expect(energy(target)).toBeCloseTo(0.30481, 4);
  expect(Math.abs(target[10])).toBeCloseTo(0.2593, 4);
});

describe('in a simulated bedroom', () => {
  const room = [
    [0.8, 0.7, 1.2],
    [0.9, 2.4, 1.1],
  ].map((source) => imageRoom([3.5, 3, 2.4], 0.12, source, [2.3, 1.6, 1.3], 400));
  const pair = room.map((each) => each.subarray(39));
  const options = (delayFrames) => ({ rateHz: 8000, bandHz: [300, 3000], delayFrames });
  const squares = (responses, taps, lambda, delay) =>
    invertByLeastSquares([responses], taps, lambda, options(delay));
  function errorDb(responses, { filters, delayFrames }, taps) {
    const overall = through(
      responses,
      filters.map((filter) => filter.subarray(0, taps)),
    );
    const target = bandPassTarget([300, 3000], 8000, delayFrames, overall.length);
    return 10 * Math.log10(energy(overall.map((sample, n) => sample - target[n])) / energy(target));
  }
  const exact = invertByMint(pair, options(100));

  it('one loudspeaker gains by delay, and by a design at its final length', () => {
    const one = [room[0]];
    expect(
      largestDifference(
        [41, 100, 200].map((delay) => errorDb(one, squares(one, 400, 0, delay))),
        [-6.1, -10.2, -13.9],
      ),
    ).toBeLessThan(2);
    expect(errorDb(one, squares(one, 320, 0, 200))).toBeLessThan(
      errorDb(one, squares(one, 400, 0, 200), 320),
    );
    expect(errorDb(one, squares(one, 400, 1e-3))).toBeLessThan(-12);
  });

  it('MINT is exact, also behind leading zeros, and loses to least squares when cut', () => {
    expect(errorDb(pair, exact)).toBeLessThan(-150);
    const late = pair.map((each) => of(0, 0, 0, ...each, 0));
    expect(errorDb(late, invertByMint(late, options()))).toBeLessThan(-150);
    expect(errorDb(pair, squares(pair, 288, 1e-6, 100))).toBeLessThan(errorDb(pair, exact, 288) - 10);
  });

  it('regularisation trades error for filter energy, and bears a wrong measurement better', () => {
    const designs = [1e-6, 1e-3, 1e-2].map((lambda) => squares(pair, 360, lambda, 100));
    const [errors, energies] = [
      designs.map((each) => errorDb(pair, each)),
      designs.map(({ filters }) => energy(filters[0]) + energy(filters[1])),
    ];
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
    expect(energies).toEqual(energies.toSorted((a, b) => b - a));
    const random = new Random('error');
    const wrong = pair.map((each) =>
      each.map((sample) => sample + random.normal() * Math.sqrt(1e-3 / each.length)),
    );
    expect(errorDb(wrong, exact)).toBeGreaterThan(-35);
    expect(errorDb(wrong, designs[1])).toBeLessThan(errorDb(wrong, exact));
  });

  it('identical responses and a shared zero are named by MINT, and borne with regularisation', () => {
    const shared = [of(1, 2, 0.3), of(1, -0.5, 0.1)].map((each) => through([each], [of(1, -0.9)]));
    for (const responses of [[pair[0], pair[0]], shared]) {
      expect(() => invertByMint(responses, options(0))).toThrow('identical or share a zero');
      expect(energy(squares(responses, 100, 1e-3).filters[0])).toBeLessThan(250);
    }
    expect(() => squares([pair[0], pair[0]], 100, 0)).toThrow('identical');
  });
});

it('a headphone filter undoes a resonance without delay', () => {
  const resonance = new Float64Array(512).map((_, n) => (n === 0) + 0.1 * 0.9 ** n * Math.cos(0.5 * n));
  const [filter] = headphoneFilters([[resonance]], {
    rateHz: 48000,
    bandHz: [50, 16000],
    taps: 512,
    regularisation: 0,
  });
  const overall = through([resonance], [filter]);
  expect(overall[0] ** 2 / energy(overall)).toBeGreaterThan(0.9999);
});
