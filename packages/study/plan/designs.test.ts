import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { parseStudy } from '../file/parse-study.js';
import { levelIn, partOf, studySchema } from '../study.js';
import { nextAssignment, trialCount } from './assignment.js';
import { expectedDurationS } from './duration.js';
import { planSession } from './plan.js';
import { isTestTrial, pageOf } from './steps.js';
import { textOf } from './texts.js';

const parse = (keys) => parseStudy(`{ title: T, ${keys} }`, 'study.yaml', []);
/** As it comes back from the database. */
const studyOf = (keys) => studySchema.parse(JSON.parse(JSON.stringify(parse(keys).study)));
const range = (count) => Array.from({ length: count }, (_, i) => i);
const crossed = (keys, { files = 3, method = 'abchr' } = {}) =>
  studyOf(
    `method: ${method}, factors: { item: [x, y, z], file: [${range(files).map((i) => `f${i}`)}] }, reference: $item, condition: $file, ${keys}`,
  );
const levels = (study, plan, factor) =>
  plan.filter(isTestTrial).map(({ trial }) => levelIn(study, trial, factor));
const tally = (values) =>
  Object.values(values.reduce((counts, each) => ({ ...counts, [each]: (counts[each] ?? 0) + 1 }), {}));

// The hashes are those of the version before studies had pages, parts or languages.
test.each([
  ['method: abchr, repetitions: 4', '231db985d7c3708e'],
  ['method: abchr, abchr: { form: similarity }, texts: { instructions: "" }', '9dfa3c63385136b7'],
  ['method: mushra, repetitions: 3, breaks: { everyTrials: 2 }', '3768ec5a4034d0a7'],
  ['method: mushra, mushra: { requireTopGrade: false }', '4cb45d4c3e6ed8b3'],
])('a released study (%s) keeps its stored form and its plan', (keys, hash) => {
  const { study, stimuli } = parse(
    `${keys}, factors: { item: [x, y], file: [a, b, c] }, reference: { signal: $item }, condition: { signal: $file }`,
  );
  const text = JSON.stringify([study, stimuli, planSession(study, 'seed')]);
  expect(createHash('sha256').update(text).digest('hex').slice(0, 16)).toBe(hash);
});

test.each([2, 3, 4, 5, 6, 7, 8, 9])('a Latin square of %i balances places and neighbours', (size) => {
  const study = studyOf(
    `method: abchr, order: latin-square, factors: { file: [${range(size).map((i) => `f${i}`)}] }, reference: r, condition: $file`,
  );
  const times = size % 2 === 0 ? 1 : 2;
  for (const first of [0, size * times]) {
    const rows = range(size * times).map((turn) =>
      planSession(study, `seed ${turn}`, { turn: first + turn })
        .filter(isTestTrial)
        .map(({ trial }) => trial),
    );
    const places = rows.flatMap((row) => row.map((trial, i) => `${trial} at ${i}`));
    const neighbours = rows.flatMap((row) => row.slice(1).map((trial, i) => `${trial} after ${row[i]}`));
    expect(tally(places)).toEqual(new Array(size * size).fill(times));
    expect(tally(neighbours)).toEqual(new Array(size * (size - 1)).fill(times));
  }
});

test('a fixed order is the order of the design, pass after pass', () => {
  const study = crossed('order: fixed, repetitions: 2');
  expect(
    planSession(study, 'any')
      .filter(isTestTrial)
      .map(({ trial }) => trial),
  ).toEqual([...range(9), ...range(9)]);
});

test('blocks stay together, between their instruction and their questions, and come in every order', () => {
  const study =
    crossed(`blocks: { by: item, instructions: { x: X, y: Y, z: Z } }, breaks: { everyTrials: 3 }, training: { trials: 0 },
    pages: { after: { at: after-each-block, text: A }, between: { at: between-blocks, text: B } }`);
  const orders = range(600).map((seed) => {
    const marks = planSession(study, String(seed))
      .slice(2, -1)
      .map((step) => {
        if (step.kind === 'trial') return levelIn(study, step.trial, 'item');
        return step.kind === 'break' ? '-' : textOf(study, step);
      });
    expect(marks.join('')).toMatch(/^((Xxxx|Yyyy|Zzzz)AB-){2}(Xxxx|Yyyy|Zzzz)A$/);
    return marks.filter((mark) => 'XYZ'.includes(mark)).join('');
  });
  expect(tally(orders)).toHaveLength(6);
  // The 99.9 % point of chi-square with 5 degrees of freedom.
  expect(tally(orders).reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(20.52);
});

test('subsets have their size, vary, and use the items equally often after any number of listeners', () => {
  for (const seed of range(20)) {
    const study = crossed(`seed: ${seed}, subset: { of: file, count: 3 }`, { files: 7 });
    expect(trialCount(study)).toBe(9);
    const subsets = range(14).map((turn) =>
      [...new Set(levels(study, planSession(study, 's', { turn }), 'file'))].toSorted(),
    );
    for (const [turn, subset] of subsets.entries()) {
      expect(subset).toHaveLength(3);
      const uses = range(7).map(
        (i) =>
          subsets
            .slice(0, turn + 1)
            .flat()
            .filter((file) => file === `f${i}`).length,
      );
      expect(Math.max(...uses) - Math.min(...uses)).toBeLessThanOrEqual(1);
    }
    expect(new Set(subsets.map(String)).size).toBeGreaterThan(7);
  }
});

test('groups fill evenly, hear only their own level, also in training, and reuse a freed turn', () => {
  const study = crossed('groups: { by: file }', { method: 'mushra' });
  const held = [];
  for (const seed of range(30)) {
    const assignment = nextAssignment(study, held, String(seed));
    held.push(assignment);
    expect(assignment.turn).toBe(Math.floor(seed / 3));
    const trials = planSession(study, String(seed), assignment).filter(({ kind }) => kind === 'trial');
    const heard = trials.flatMap(({ trial }) => study.trials[trial].map((entry) => entry.levels.file));
    expect(new Set(heard)).toEqual(new Set([assignment.group]));
    expect(trials).toHaveLength(1 + trialCount(study));
  }
  expect(new Set(held.filter((_, i) => i % 3 === 0).map(({ group }) => group)).size).toBe(3);
  expect(nextAssignment(study, held.toSpliced(7, 1), 'seed')).toEqual(held[7]);
  expect(() => nextAssignment(study, held, 'seed', 'f9')).toThrow(/no group "f9"/);
});

test('the expected duration adds up listening, reading, questions and breaks', () => {
  const study =
    crossed(`training: { trials: 0 }, breaks: { everyTrials: 5, minimumS: 600 }, texts: { consent: '', instructions: '', end: '' },
    pages: { p: { at: end, text: ${'word '.repeat(10)}, questions: { q: { type: age, label: Age } } } }`);
  expect(
    expectedDurationS(
      study,
      range(6).map(() => ({ durationS: 4 })),
    ),
  ).toBe(9 * 3 * (2 * 4 + 3) + 600 + 3 + 10);
});

describe('parts', () => {
  const PARTS = `pages: { hello: { text: Hello }, aside: { text: Aside } }, parts: {
    quality: { method: mushra, training: { trials: 0 }, texts: { instructions: '' }, trials: {
      one: { reference: r1, conditions: { C1: a, C2: b } }, two: { reference: r2, conditions: { C1: c } } } },
    small: { method: abchr, training: { trials: 1 }, texts: { instructions: Small, testStart: Go }, factors: { f: [d, e] }, reference: r1, condition: $f } }`;

  test('come as the sequence says: lists stay whole, and random groups take every order', () => {
    const study = studyOf(
      `${PARTS}, sequence: [hello, { random: [quality.two, [aside, small], quality.one] }]`,
    );
    const nameOf = (step) => {
      if (step.kind !== 'trial') return pageOf(study, step)?.name ?? textOf(study, step);
      return step.training
        ? 'training'
        : (levelIn(study, step.trial, 'item') ?? partOf(study, step.trial).method);
    };
    const orders = range(100).map((seed) =>
      planSession(study, String(seed)).slice(1, -1).map(nameOf).join(' '),
    );
    for (const order of orders)
      expect(order).toMatch(/^hello( one| two| aside Small training Go abchr abchr){3}$/);
    expect(new Set(orders).size).toBe(6);
    expect(trialCount(study)).toBe(4);
  });

  test.each([
    ['sequence: [hello, aside, quality]', /leaves out "small"/],
    ['sequence: [hello, aside, quality, small, quality.one]', /"quality.one" twice/],
    ['sequence: [hello, aside, quality, smal]', /no page, part or listed trial "smal"/],
    ['sequence: [hello, quality, small]', /"aside" has no place/],
    ['sequence: [{ shuffle: [quality, small] }]', /cannot stand in a sequence/],
    ['method: mushra', /has no key "method"/],
  ])('with "%s" are refused', (keys, message) => {
    expect(() => parse(`${PARTS}, ${keys}`)).toThrow(message);
  });
});

test.each([
  ['blocks: { by: room }', /"room", which is no factor/],
  ['blocks: { by: item, instructions: { w: Hi } }', /no level "w"/],
  ['subset: { of: item, count: 3 }', /no subset/],
  ['groups: { by: item }, subset: { of: item, count: 1 }', /only one level/],
  ['language: xx', /"language" cannot be/],
  ['pages: { p: { at: between-blocks, text: Hi } }', /no blocks/],
  ['pages: { p: { at: end } }', /is empty/],
  ['pages: { p: { at: end, questions: { q: { type: choice, label: Q } } } }', /"q.options" is missing/],
  ['pages: { p: { at: end, questions: { q: { type: age, label: Q, long: true } } } }', /no key "long"/],
  [
    'pages: { p: { at: end, questions: { q: { type: email, label: Q, identifying: false } } } }',
    /always identifies/,
  ],
])('a study with "%s" is refused', (keys, message) => {
  expect(() => crossed(keys)).toThrow(message);
});
