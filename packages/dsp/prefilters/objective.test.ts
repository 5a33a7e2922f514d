import { describe, expect, it } from 'vitest';
import { Random } from '#base';
import { energy } from '../testing/criteria.js';
import { solveDense, through } from '../testing/image-room.js';
import { PUBLISHED } from '../testing/reshaping.js';
import { largestDifference, noise } from '../testing/signals.js';
import { Design } from './design.js';
import { minimise } from './lbfgs.js';
import { audibleReverberation, spectralFlatness } from './metrics.js';
import { randomChange, syntheticNeighbour } from './neighbours.js';
import { Paths } from './paths.js';
import { reshapePaths, whiteningFilter } from './reshape.js';
import { changeLags, MovementError } from './terms/movement.js';
import { costsOfDecayingError } from './terms/time.js';
import { maskingWindow } from './windows.js';

const random = (frames, seed) => Float64Array.from(noise(frames, seed));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const positions = [0, 1].map((r) => [0, 1].map((m) => [0, 1].map((l) => random(20, 1 + l + 2 * m + 4 * r))));
const designOf = (options) =>
  new Design({ rateHz: 600, positions, wanted: [true, false] }, { ...PUBLISHED, taps: 24, ...options });

it.each([
  {},
  { unwantedNorm: 2, desiredNorm: 2 },
  { unwantedNorm: Infinity, desiredNorm: Infinity },
  { spectrum: 'peaks' },
  { spectrum: 'filter-peaks' },
  { spectrum: 'peaks', spectralNorm: Infinity },
  { spectrum: 'flat' },
  { spectrum: 'flat', bandHz: [40, 200], curve: { hz: [50, 200], levelsDb: [0, 9] } },
  { spectrum: 'auditory' },
  { spectrum: 'keep' },
  { robust: 'stochastic', distanceM: 0.5, beta: 0.3 },
  { robust: 'stochastic', distanceM: 0 },
  { robust: 'neighbours' },
  { method: 'least-squares', windows: 'shortening' },
  { method: 'error-aware' },
  { method: 'minimax' },
  { method: 'shortening' },
  { method: 'fixed-peak' },
  { method: 'max-norm' },
])('the gradient of %j matches central differences', (options) => {
  const x = random(48, 50);
  for (const objective of designOf(options).stages.slice(0, 2)) {
    const [gradient, spare] = [new Float64Array(48), new Float64Array(48)];
    objective(x, gradient);
    const at = (i, step) => objective(x.with(i, x[i] + step), spare);
    const differences = x.map((_, i) => (at(i, 1e-6) - at(i, -1e-6)) / 2e-6);
    expect(largestDifference(gradient, differences) / Math.sqrt(energy(gradient))).toBeLessThan(1e-6);
  }
});

it("ignores the filters' gain, and never rises", () => {
  const { stages, start } = designOf({ spectrum: 'flat' });
  const [x, gradient] = [random(48, 51), new Float64Array(48)];
  expect(stages[0](x, gradient)).toBeCloseTo(
    stages[0](
      x.map((tap) => -7 * tap),
      new Float64Array(48),
    ),
    9,
  );
  expect(Math.abs(dot(x, gradient))).toBeLessThan(1e-9);
  const values = [];
  minimise(stages[0], start, { evaluations: 100, leastGain: 0, onStep: (value) => void values.push(value) });
  expect(values.length).toBeGreaterThan(50);
  expect(values).toEqual(values.toSorted((a, b) => b - a));
});

it('the masking limit is -10 dB after 4 ms and -70 dB after 200, and nPRQ is the excess over it', () => {
  const window = maskingWindow(160, 16000, 4000);
  expect(
    largestDifference(
      [224, 3360].map((n) => 20 * Math.log10(window[n])),
      [10, 70],
    ),
  ).toBeLessThan(1e-9);
  expect(20 * Math.log10(window[800])).toBeCloseTo(38.204, 3);
  const pulse = new Float64Array(4000).with(160, 3);
  expect(audibleReverberation(pulse, 160, 16000)).toEqual({ nprqDb: 0, count: 0 });
  expect(spectralFlatness(pulse, [0, 8000], 16000).flatness).toBeCloseTo(1, 12);
  expect(audibleReverberation(pulse.with(800, (-3 * 10 ** 0.3) / window[800]), 160, 16000)).toEqual({
    nprqDb: expect.closeTo(6, 9),
    count: 1,
  });
});

it.each([
  [20, 24],
  [30, 9],
])('the stochastic term equals its triple sum, for %d frames and %d taps', (frames, taps) => {
  const [response, filter, weights] = [random(frames, 1), random(taps, 2), random(frames + taps - 1, 3)];
  const lags = changeLags(response, 8000, 0.02);
  let sum = 0;
  weights.forEach((weight, n) =>
    lags.forEach((_, i) =>
      lags.forEach(
        (_, j) => (sum += weight ** 2 * (filter[n - i] ?? 0) * (filter[n - j] ?? 0) * lags[Math.abs(i - j)]),
      ),
    ),
  );
  const paths = new Paths([[response]], taps);
  paths.forward(filter);
  expect(new MovementError(paths.filters, [[lags]], [weights]).evaluate() ** 2 / sum).toBeCloseTo(1, 10);
  expect(energy(changeLags(response, 8000, 0))).toBe(0);
});

it('a synthetic neighbour has its mismatch and its energy, and repeats with its seed', () => {
  const [response, options] = [
    random(200, 1),
    { rateHz: 8000, distanceM: 0.01, decayTimeS: 0.3, mismatchDb: 20 },
  ];
  const change = randomChange(response, options, new Random(1));
  expect(change.reduce((a, b) => a + b)).toBeCloseTo(0, 9);
  expect(energy(change) / energy(response)).toBeCloseTo(0.01, 9);
  const [first, again] = [1, 1].map((seed) => syntheticNeighbour(response, options, new Random(seed)));
  expect([energy(first), first]).toEqual([expect.closeTo(energy(response), 9), again]);
});

describe('the baselines', () => {
  const response = random(40, 7).map((sample, n) => (n === 0 ? 2 : sample * 0.95 ** n));
  const taps = 16;
  const designed = (options) =>
    reshapePaths(
      { rateHz: 400, positions: [[[response]]], wanted: [true] },
      { ...PUBLISHED, taps, evaluations: 3000, ...options },
    ).filters[0];
  const rows = Array.from({ length: 55 }, (_, n) =>
    Array.from({ length: taps }, (_, i) => response[n - i] ?? 0),
  );
  const normal = (weightAt, costAt = () => 0) =>
    rows[0].map((_, i) =>
      rows[0].map((_, j) =>
        rows.reduce((sum, row, n) => sum + weightAt(n) ** 2 * row[i] * row[j], i === j ? costAt(i) : 0),
      ),
    );
  const likeness = (a, b) => dot(a, b) ** 2 / energy(a) / energy(b);

  it('least-squares, fixed-peak and shortening reach their closed forms', () => {
    expect(
      likeness(
        designed({ method: 'least-squares' }),
        solveDense(
          normal(
            () => 1,
            () => 0.01 * energy(response),
          ),
          rows[3],
        ),
      ),
    ).toBeCloseTo(1, 6);
    const late = normal((n) => Number(n > 20));
    expect(
      likeness(designed({ method: 'fixed-peak', windows: 'shortening' }), solveDense(late, rows[0])),
    ).toBeCloseTo(1, 4);
    const early = normal((n) => Number(n <= 20));
    let top = rows[15];
    for (let i = 0; i < 300; i++)
      top = solveDense(
        late,
        early.map((row) => dot(row, top) / Math.sqrt(energy(top))),
      );
    expect(likeness(designed({ method: 'shortening' }), top)).toBeCloseTo(1, 4);
  });

  it('minimax has a lower largest error than least squares, and max-norm a lower largest excess than p-norm', () => {
    const overall = (options) => through([response], [designed(options)]);
    const largest = (samples) => Math.max(...samples.map(Math.abs));
    const [squares, minimax] = ['least-squares', 'minimax']
      .map((method) => overall({ method }))
      .map((each) => largest(each.with(3, 0)) / each[3]);
    expect(minimax).toBeLessThan(squares);
    const window = maskingWindow(0, 400, 55);
    const [ten, max] = ['p-norm', 'max-norm']
      .map((method) => overall({ method }))
      .map((each) => largest(each.map((sample, n) => sample * window[n])) / largest(each.subarray(0, 2)));
    expect(max).toBeLessThan(ten);
  });

  it("error-aware's costs are their sums, and whitening finds an all-pole colour", () => {
    const weights = random(55, 8);
    const sums = rows[0].map((_, j) =>
      response.reduce(
        (sum, _, i) => sum + 0.3 * weights[i + j] ** 2 * Math.exp((-6 * Math.LN10 * i) / 100),
        0,
      ),
    );
    expect(largestDifference(costsOfDecayingError(weights, taps, 0.3, 100), sums)).toBeLessThan(1e-12);
    expect(
      largestDifference(
        whiteningFilter(
          new Float64Array(200).map((_, n) => 0.8 ** n),
          3,
        ),
        [1, -0.8, 0],
      ),
    ).toBeLessThan(1e-7);
  });
});
