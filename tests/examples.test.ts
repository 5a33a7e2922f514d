import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { operations } from '#operations';
import { parseStudy } from '#study';

it.each([
  ['mt1', 4, 24],
  ['mt2', 24, 24],
  ['lea1', 120, 120],
  ['lea2', 80, 80],
  ['leb', 120, 120],
  ['lec', 128, 128],
  ['led', 160, 160],
])('%s has %d trials and the %d ratings of the published experiment', (name, trials, ratings) => {
  const path = new URL(`../examples/published/${name}.yaml`, import.meta.url);
  const { study, warnings } = parseStudy(readFileSync(path, 'utf8'), name, operations);
  const conditions = study.trials.flat().filter(({ role }) => role === 'condition');
  expect([study.trials.length, conditions.length].map((count) => count * study.repetitions)).toEqual([
    trials,
    ratings,
  ]);
  expect(warnings).toEqual([]);
});

it.each(['abx', 'paired', 'category', 'attributes', 'adaptive'])(
  'the example of %s reads without a warning',
  (name) => {
    const path = new URL(`../examples/methods/${name}.yaml`, import.meta.url);
    expect(parseStudy(readFileSync(path, 'utf8'), name, operations)).toMatchObject({
      study: { method: name },
      warnings: [],
    });
  },
);

it.each(['prefilters', 'separation'])('%s has two trials of three conditions', (name) => {
  const path = new URL(`../examples/${name}.yaml`, import.meta.url);
  const { study } = parseStudy(readFileSync(path, 'utf8'), name, operations);
  expect(study.trials.map((trial) => trial.filter(({ role }) => role === 'condition').length)).toEqual([
    3, 3,
  ]);
});
