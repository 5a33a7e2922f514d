import { expect, test } from 'vitest';
import { parseStudy } from '../file/parse-study.js';
import { planSession } from './plan.js';
import { buttonsOf, isTestTrial } from './steps.js';

const studyOf = (keys) =>
  parseStudy(
    `{ title: T, ${keys}, factors: { file: [a, b, c, d] }, reference: { signal: r }, condition: { signal: $file } }`,
    'study.yaml',
    [],
  ).study;
const abchr = studyOf('method: abchr, repetitions: 4, breaks: { everyTrials: 15 }');

test('a seed fixes the plan, and another seed gives another', () => {
  expect(planSession(abchr, 'one')).toEqual(planSession(abchr, 'one'));
  expect(planSession(abchr, 'one')).not.toEqual(planSession(abchr, 'two'));
});

test('every condition comes equally often, after the training, in even sittings', () => {
  const plan = planSession(abchr, 'seed');
  const letters = plan.map((step) =>
    step.kind === 'trial' ? (step.training ? 't' : 'T') : `-${step.kind}-`,
  );
  expect(letters.join('')).toBe('-consent--instructions-ttt-test-start-TTTTTTTT-break-TTTTTTTT-end-');
  for (const trial of [0, 1, 2, 3]) {
    const met = plan.filter(isTestTrial).filter((step) => step.trial === trial);
    expect(met.map(({ repetition }) => repetition)).toEqual([1, 2, 3, 4]);
  }
});

test('the open reference stays first, and the hidden one is on every other button equally often', () => {
  const mushra = studyOf('method: mushra');
  const counts = new Array(8).fill(0);
  for (let seed = 0; seed < 7000; seed++) {
    const roles = buttonsOf(mushra, planSession(mushra, String(seed)).find(isTestTrial)).map(
      ({ role }) => role,
    );
    expect(roles[0]).toBe('open-reference');
    counts[roles.indexOf('reference')]++;
  }
  const chiSquare = counts.slice(1).reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
  expect(chiSquare).toBeLessThan(22.46); // 99.9 % point with 6 degrees of freedom
});
