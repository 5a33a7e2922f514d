import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { operations } from '#operations';
import { holds, mistyped, unlessRefused, withOneValueChanged } from '../../tests/support/properties.js';
import {
  isTestTrial,
  levelIn,
  parseStudy,
  planSchema,
  planSession,
  studySchema,
  trialCount,
} from './index.js';
import { convertWebMushra } from './webmushra/index.js';

const integer = (min, max) => fc.integer({ min, max });
const range = (count) => Array.from({ length: count }, (_, i) => i);
const stored = (value) => JSON.parse(JSON.stringify(value));

const folder = new URL('../../examples/', import.meta.url);
const examples = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.yaml'))
  .toSorted()
  .map((name) => readFileSync(new URL(name, folder), 'utf8'));
const config = `testname: T
pages:
  - { type: generic, id: first, content: "<b>Hello</b>" }
  - - random
    - { type: mushra, id: m, createAnchor35: true, reference: r.wav, stimuli: { a: a.wav, b: b.wav } }
    - { type: bs1116, id: b, reference: r.wav, stimuli: { a: a.wav } }
    - { type: paired_comparison, id: p, reference: r.wav, stimuli: { a: a.wav } }
  - { type: finish, questionnaire: [{ type: number, name: age, label: Age, min: 0, max: 99 }] }
`;
const TYPED = [...':-,$#&*"\'{}[]\n\t .0', '  ', '1e9', 'null'];
const VALUES = [
  null,
  '',
  'x',
  '$',
  '$room',
  'constructor',
  '__proto__',
  0,
  -1,
  0.5,
  1e9,
  true,
  [],
  {},
  [[]],
  { a: {} },
];
const spoilt = (text) =>
  fc.oneof(
    mistyped(text, TYPED),
    withOneValueChanged(parse(text), VALUES).map((value) => stringify(value)),
  );

function expectUsable(study) {
  const kept = studySchema.parse(stored(study));
  expect(stored(kept)).toEqual(stored(study));
  expect(planSchema.parse(planSession(kept, 'seed')).some(isTestTrial)).toBe(true);
}

test('a spoilt study file is refused, or can be stored and planned', () =>
  holds(
    200,
    fc.asyncProperty(fc.oneof(...examples.map(spoilt)), async (text) => {
      const parsed = await unlessRefused(() => parseStudy(text, 'study.yaml', operations));
      if (parsed) expectUsable(parsed.study);
    }),
  ));

test('a spoilt webMUSHRA config is refused, or becomes a study file that says the same', () =>
  holds(
    75,
    fc.asyncProperty(spoilt(config), async (text) => {
      const converted = await unlessRefused(() => convertWebMushra(text, 'config.yaml', { operations }));
      if (!converted) return;
      expectUsable(converted.study);
      expect(parseStudy(converted.source, 'study.yaml', operations).study).toEqual(converted.study);
    }),
  ));

test.each([
  ['playback:\n  gainDb: 12,5', 'decimal point'],
  ['playback: { gainDb: 12,5 }', 'decimal point'],
  ['playback:\n\u00a0\u00a0gainDb: 12', 'no-break spaces'],
  ['seed:\u00a02\nrepetitions: 2', 'no-break spaces'],
])('the slip in %j is named', (lines, remedy) => {
  const text = `title: T\nmethod: abchr\nreference: r.wav\ncondition: c.wav\n${lines}`;
  expect(() => parseStudy(text, 'study.yaml', [])).toThrow(remedy);
});

const orders = fc.constantFrom('random', 'fixed', 'latin-square');
const designs = fc.record({
  method: fc.constantFrom('abchr', 'mushra'),
  items: integer(1, 5),
  files: integer(1, 4),
  repetitions: integer(1, 3),
  order: orders,
  blockOrder: fc.option(orders),
  everyTrials: fc.nat(7),
  training: fc.nat(3),
});

function studyOf({ items, files, blockOrder, everyTrials, training, ...keys }) {
  const file = {
    ...keys,
    title: 'T',
    factors: { item: range(items).map((i) => `i${i}`), file: range(files).map((i) => `f${i}`) },
    reference: '$item',
    condition: '$file',
    breaks: { everyTrials },
    training: { trials: training },
    blocks: blockOrder ? { by: 'item', order: blockOrder } : undefined,
  };
  return parseStudy(JSON.stringify(file), 'study.yaml', []).study;
}

test('every plan has each trial as often as asked, each button once, whole blocks and even sittings', () =>
  holds(
    100,
    fc.property(designs, fc.string(), fc.nat(20), (design, seed, turn) => {
      const study = studyOf(design);
      const plan = planSession(study, seed, { turn });
      expect(planSession(studySchema.parse(stored(study)), seed, { turn })).toEqual(plan);

      const trials = plan.filter(isTestTrial);
      const distinct = design.items * (design.method === 'abchr' ? design.files : 1);
      expect(
        range(distinct).map((i) => trials.filter(({ trial }) => trial === i).map((step) => step.repetition)),
      ).toEqual(range(distinct).map(() => range(design.repetitions).map((i) => i + 1)));
      expect([trials.length, trialCount(study)]).toEqual(new Array(2).fill(distinct * design.repetitions));
      for (const { trial, order } of trials) {
        expect(order.toSorted((a, b) => a - b)).toEqual(range(study.trials[trial].length));
        expect(study.trials[trial][order[0]].role).toBe('open-reference');
      }

      const items = trials.map(({ trial }) => levelIn(study, trial, 'item'));
      if (design.blockOrder)
        expect(items.filter((item, i) => item !== items[i - 1])).toHaveLength(design.items);

      const marks = plan.map((step) => (isTestTrial(step) ? 'x' : step.kind === 'break' ? '-' : '')).join('');
      const sittings = marks.split('-').map(({ length }) => length);
      expect(Math.max(...sittings)).toBeLessThanOrEqual(design.everyTrials || Infinity);
      expect(Math.min(...sittings)).toBeGreaterThanOrEqual(Math.max(1, Math.max(...sittings) - 1));
    }),
  ));
