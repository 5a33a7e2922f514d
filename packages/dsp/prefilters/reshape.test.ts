import { expect, it } from 'vitest';
import { imageRoom } from '../testing/image-room.js';
import { PUBLISHED } from '../testing/reshaping.js';
import { audibleReverberation, spectralFlatness } from './metrics.js';
import { overallResponse, reshapePaths } from './reshape.js';

const SOURCE = [1.5, 1.2, 1.6];
const simulated = (source, microphone, frames) => imageRoom([6.4, 4, 5], 0.3, source, microphone, frames);
const design = (positions, options, wanted = [true]) =>
  reshapePaths(
    { rateHz: 8000, positions, wanted },
    { ...PUBLISHED, taps: positions[0][0][0].length, ...options },
  );
function figuresOf(responses, { filters, arrivals }) {
  const overall = overallResponse(responses, filters);
  return {
    ...audibleReverberation(overall, arrivals[0], 8000),
    ...spectralFlatness(overall, [0, 4000], 8000),
  };
}

it('near the source, the norm of 10 beats the square, and spectral terms trade nPRQ for flatness', () => {
  const near = [simulated(SOURCE, [2.4, 1.6, 1.4], 2000)];
  const [plain, square, flat, flatter, peaks] = [
    { evaluations: 1000 },
    { desiredNorm: 2, unwantedNorm: 2 },
    { spectrum: 'flat' },
    { spectrum: 'flat', alpha: 5 },
    { spectrum: 'peaks', alpha: 2 },
  ].map((options) => figuresOf(near, design([[near]], options)));
  expect(plain.nprqDb).toBeLessThan(2.5);
  expect([square.nprqDb > plain.nprqDb, square.flatness < plain.flatness]).toEqual([true, true]);
  expect([plain.nprqDb < flat.nprqDb, flat.nprqDb < flatter.nprqDb]).toEqual([true, true]);
  expect(flat.flatness).toBeGreaterThan(0.72);
  expect(flatter.flatness).toBeGreaterThan(0.88);
  expect(peaks.flatness).toBeGreaterThan(0.8);
});

it('far from it, two loudspeakers are perfect at one point, and each robust design is better around it', () => {
  const at = (offset) =>
    [SOURCE, [1.3, 3.2, 1.5]].map((source) =>
      simulated(
        source,
        [4.1, 2.5, 1.4].map((each, axis) => each + offset[axis]),
        1000,
      ),
    );
  const corners = (m) => [0, 1, 2, 3, 4, 5, 6, 7].map((i) => at([1, 2, 4].map((bit) => (i & bit ? m : -m))));
  const [centre, moved] = [at([0, 0, 0]), corners(0.01)];
  expect(figuresOf([centre[0]], design([[[centre[0]]]])).nprqDb).toBeLessThan(9.3);
  const two = (options, others = []) =>
    design(
      [centre, ...others].map((each) => [each]),
      { taps: 1049, spectrum: 'peaks', alpha: 0.5, ...options },
    );
  const around = (made) => moved.reduce((sum, each) => sum + figuresOf(each, made).nprqDb / 8, 0);
  const plain = two();
  expect(figuresOf(centre, plain).nprqDb).toBeLessThan(0.5);
  expect(around(plain)).toBeGreaterThan(8);
  const robust = [
    two({}, corners(0.02)),
    two({ robust: 'stochastic' }),
    two({ robust: 'stochastic', beta: 3e-3 }),
    two({ robust: 'neighbours', neighbours: 14, mismatchDb: 15 }),
  ];
  for (const made of robust) expect(around(made)).toBeLessThan(around(plain) - 1);
});

it('crosstalk falls 33 dB below the direct sound', () => {
  const ears = [1.51, 1.69].map((y) =>
    [SOURCE, [1.5, 2, 1.6]].map((source) => simulated(source, [2.4, y, 1.4], 2000)),
  );
  const { filters } = design([ears], { evaluations: 500 }, [true, false]);
  const [direct, crosstalk] = ears.map((row) => Math.max(...overallResponse(row, filters).map(Math.abs)));
  expect(20 * Math.log10(direct / crosstalk)).toBeGreaterThan(33);
});
