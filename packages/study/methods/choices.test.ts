import { describe, expect, test } from 'vitest';
import { Random } from '#base';
import { analyse, analyseTask } from '#stats';
import { parseStudy } from '../file/parse-study.js';
import { planSession } from '../plan/plan.js';
import { buttonsOf, isTestTrial } from '../plan/steps.js';
import { procedureOf } from './index.js';
import { takeTracks, THRESHOLD_D_PRIME } from './testing/adaptive-listener.js';

const parsed = (keys, factors = 'of: [a, b, c]') =>
  parseStudy(`{ title: T, factors: { ${factors} }, condition: $of, ${keys} }`, 'study.yaml', []);
const studyOf = (...given) => parsed(...given).study;
const names = (trial) => trial.map(({ role, levels }) => levels.of ?? role).join(' ');
const TWO_SCALES =
  'scales: [{ name: x, categories: [lo, hi] }, { name: y, categories: [-1, 0, { value: 5, label: top }] }]';

test.each([
  ['method: paired', ['a b', 'a c', 'b c']],
  [
    'method: paired, reference: r, paired: { pairs: reference }',
    ['a', 'b', 'c'].map((of) => `open-reference reference ${of}`),
  ],
  [
    'method: paired, reference: r, paired: { pairs: all, openReference: false }',
    ['reference a', 'reference b', 'reference c', 'a b', 'a c', 'b c'],
  ],
  ['method: category', ['a', 'b', 'c']],
  ['method: category, reference: r, category: { together: true }', ['open-reference a b c']],
  ['method: adaptive, reference: r', ['reference a b c']],
])('%s has its trials', (keys, trials) => {
  const { study, warnings } = parsed(keys);
  expect([study.trials.map(names), warnings]).toEqual([trials, []]);
});

test.each([
  ['method: abx', /"reference" is missing/],
  ['method: paired, paired: { pairs: all }', /"reference" is missing/],
  ['method: paired, reference: $of', /no other to be paired with/],
  ['method: adaptive, reference: $of', /the reference, blocks, groups and subsets cannot use it/],
  ['method: adaptive, reference: r, adaptive: { along: on }', /"on", which is no factor/],
  ['method: adaptive, reference: r, adaptive: { mean: geometric }', /numbers above 0/],
  ['method: adaptive, reference: r, adaptive: { reversals: 7 }', /even number/],
  ['method: adaptive, reference: r, adaptive: { reversals: 4, discard: 4 }', /even number/],
  ['method: adaptive, reference: r', /not in order/, 'of: { 1: a, 3: b, 2: c }'],
  ['method: category, category: { scales: [{ categories: [a, a] }] }', /each category once/],
  [`method: category, category: { ${TWO_SCALES} }`, /"scale" is reserved/, 'of: [a], scale: [b]'],
])('%s is refused', (keys, message, factors) => {
  expect(() => parsed(keys, factors)).toThrow(message);
});

test.each([
  [
    'abx, reference: r',
    [[1, 0, null]],
    [
      [1, 1, null],
      [1, 0, 0],
      [0.5, 0.5, null],
    ],
  ],
  [
    'paired',
    [[0, 1]],
    [
      [0.5, 0.5],
      [null, 1],
    ],
  ],
  ['paired, reference: r, paired: { tie: true }', [[null, 0.5, 0.5]], [[1, 0, 0]]],
  [
    'adaptive, reference: r',
    [[0, 0, 1]],
    [
      [0, 0, 0],
      [1, 1, 0],
    ],
  ],
  [
    `category, category: { ${TWO_SCALES} }`,
    [[2, 3]],
    [
      [3, 2],
      [1, null],
      [0, 1],
      [1.5, 1],
    ],
  ],
  [
    'attributes, reference: r',
    [
      [null, 0],
      [null, 2.7],
    ],
    [
      [null, -0.1],
      [1, 1],
      [null, 1.25],
      [null, null],
    ],
  ],
])('%s takes only what its page can give', (keys, good, bad) => {
  const { refuse } = procedureOf(studyOf(`method: ${keys}`));
  expect([...good, ...bad].filter((grades) => refuse(grades) === null)).toEqual(good);
});

test('categories score their places, or their values where all are numbers', () => {
  const study = studyOf(`method: category, category: { together: true, ${TWO_SCALES} }`, 'of: [a, b]');
  const results = procedureOf(study).results(study.trials[0], [2, 1, 1, 3]);
  expect(
    results.map(({ levels, rating, details }) => [levels.of + levels.scale, rating, details.category]),
  ).toEqual([
    ['ax', 2, 'hi'],
    ['ay', -1, -1],
    ['bx', 1, 'lo'],
    ['by', 5, 5],
  ]);
});

test('in ABX, all four orders come, and always to answer A is right half of the time', () => {
  const study = studyOf('method: abx, reference: r, repetitions: 100');
  const steps = ['one', 'two', 'three'].flatMap((seed) => planSession(study, seed).filter(isTestTrial));
  const right = steps.filter(
    (step) => procedureOf(study).results(buttonsOf(study, step), [1, 0, null])[0].rating,
  );
  expect(right).toEqual(steps.filter(({ order }) => order[0] === order[2]));
  expect(new Set(steps.map(({ order }) => order.join()))).toEqual(
    new Set(['0,1,0', '0,1,1', '1,0,0', '1,0,1']),
  );
  expect(Math.abs(right.length - 450)).toBeLessThan(3 * 15);
});

describe('adaptive tracks', () => {
  /** Levels in dB. d′ is proportional to the amplitude. */
  const levelsDb = `of: { ${Array.from({ length: 21 }, (_, i) => `${20 - 2 * i}: f${i}`).join(', ')} }`;
  const hearing = (thresholdDb, down) => (entry) =>
    THRESHOLD_D_PRIME[down] * 10 ** ((entry.levels.of - thresholdDb) / 20);

  test.each([
    [2, -3],
    [3, 5],
  ])('of the %d-down rule find a simulated listener’s threshold of %d dB', (down, thresholdDb) => {
    const study = studyOf(`method: adaptive, reference: r, adaptive: { down: ${down} }`, levelsDb);
    const random = new Random('tracks', down);
    const rows = Array.from(
      { length: 40 },
      (_, i) => takeTracks(study, `P${i}`, hearing(thresholdDb, down), random).rows,
    );
    const table = { kind: 'other', within: ['of'], rows: rows.flat() };
    const { adaptive } = analyseTask(table, procedureOf(study).task(study.trials), analyse).statistics;
    expect(Math.abs(adaptive.conditions[0].threshold - thresholdDb)).toBeLessThan(1);
  });

  test('that are interleaved each follow their own answers, and leave no break idle', () => {
    const study = studyOf(
      'method: adaptive, reference: r, repetitions: 2, adaptive: { interleaved: true }',
      `${levelsDb}, ear: [good, poor]`,
    );
    const dPrimeOf = (entry) => hearing(entry.levels.ear === 'good' ? -10 : 10, 2)(entry);
    const { rows, plan } = takeTracks(study, 'P1', dPrimeOf, new Random('two'));
    const table = { kind: 'other', within: ['of', 'ear'], rows };
    const { tracks } = analyseTask(table, procedureOf(study).task(study.trials), analyse).statistics.adaptive;
    expect(new Set(rows.slice(0, 20).map(({ trial, repetition }) => `${trial} ${repetition}`)).size).toBe(4);
    expect(tracks.map(({ reversals, path }) => [reversals.length, path.length - reversals.at(-1)])).toEqual(
      Array(4).fill([16, 1]),
    );
    for (const { levels, threshold } of tracks) expect(threshold < 0).toBe(levels.ear === 'good');
    expect(plan.map(({ kind }) => kind).join(' ')).not.toMatch(/break (break|end)/);
  });
});

test.each([
  [4, 2],
  [6, 4],
])('a track of %d reversals discards %d, and stores that where a study’s id has it', (reversals, discard) => {
  const { methodSettings } = studyOf(`method: adaptive, reference: r, adaptive: { reversals: ${reversals} }`);
  expect(JSON.stringify(methodSettings)).toBe(
    `{"down":2,"steps":[2,2,1],"reversals":${reversals},"discard":${discard},"maxTrials":120,"mean":"arithmetic","interleaved":false,"form":"sequence"}`,
  );
});
