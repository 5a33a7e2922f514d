import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Random } from '#base';
import { findTool } from '../../../tests/support/tools.js';
import { analyse } from '../analyse.js';
import { buildReport } from '../report/report.js';
import { abxScore, dPrimeAt } from './abx.js';
import { analyseTask } from './analyse-task.js';
import { fitBradleyTerry } from './bradley-terry.js';
import { analysePaired } from './paired.js';
import { followStaircase } from './staircase.js';

const rscript = findTool('Rscript', 'Rscript.exe');
const numbersFromR = (code) =>
  execFileSync(rscript, ['--vanilla', '-e', `options(digits = 15); cat(${code})`], { encoding: 'utf8' })
    .split(' ')
    .map(Number);
const near = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));

function analysed(task, within, rows) {
  const table = {
    name: 'T',
    kind: 'other',
    synthetic: true,
    subject: 'participant',
    value: 'rating',
    within,
    rows,
  };
  const analysis = analyseTask(table, task, analyse);
  const report = buildReport({ ...analysis, about: { title: 'T', method: 'M', facts: [], warnings: [] } });
  expect(report.html).not.toMatch(/NaN|undefined|Infinity/);
  return { ...analysis.statistics, ...report };
}
const row = (participant, levels, rating, trial = 0, repetition = 1, role = 'condition') => ({
  participant,
  role,
  levels,
  rating,
  trial,
  repetition,
});

describe('ABX', () => {
  test('p and the interval have their closed forms', () => {
    expect(abxScore(12, 16).p).toBeCloseTo((1820 + 560 + 120 + 16 + 1) / 2 ** 16, 12);
    expect(abxScore(0, 7)).toMatchObject({ p: 1, ci95: near([0, 1 - 0.025 ** (1 / 7)], 10) });
    expect(abxScore(200, 200).p / 2 ** -200).toBeCloseTo(1, 8);
  });

  test.skipIf(!rscript)('they agree with binom.test', () => {
    const { p, ci95 } = abxScore(131, 240);
    const code = 'binom.test(131, 240, alternative = "greater")$p.value, binom.test(131, 240)$conf.int';
    expect([p, ...ci95]).toEqual(near(numbersFromR(code), 9));
  });

  test.each([
    ['independentObservations', (a, b, x) => (a - b) * x > 0],
    ['differencing', (a, b, x) => Math.abs(x - a) < Math.abs(x - b)],
  ])('d′ finds the sensitivity of a listener who decides by %s', (model, takesA) => {
    const random = new Random(model);
    let correct = 0;
    for (let i = 0; i < 100_000; i++)
      correct += takesA(random.normal() + 1, random.normal() - 1, random.normal() + 1);
    expect(dPrimeAt(correct / 100_000, model)).toBeCloseTo(2, 1);
  });

  test('one listener is tested, and a perfect or a poor score has a finite d′', () => {
    const rows = Array.from({ length: 10 }, (_, i) => [
      row('P1', { of: '<a>' }, 1),
      row('P1', { of: 'b' }, Number(i < 3)),
    ]);
    const { abx, html } = analysed({ kind: 'abx' }, ['of'], rows.flat());
    const [perfect, poor] = abx.conditions.tests;
    expect(perfect.pHolm).toBeCloseTo(2 / 1024, 12);
    expect(perfect.dPrime.differencing).toMatchObject({
      value: dPrimeAt(0.95, 'differencing'),
      ci95: [expect.any(Number), null],
    });
    expect(poor.dPrime.differencing.value).toBe(0);
    expect(html).toContain('better than guessing for 1 of 2 conditions');
    expect(html).not.toContain('<a>');
  });
});

describe('Bradley-Terry', () => {
  test.each([7, 10, 0, 2.5])(
    'two items with %d wins of 10 differ by the log odds with half a win more for each',
    (wins) => {
      const { worths } = fitBradleyTerry(2, [{ a: 0, b: 1, count: 10, wins }]);
      expect(worths[0] - worths[1]).toBeCloseTo(Math.log((wins + 0.5) / (10.5 - wins)), 8);
    },
  );

  test.skipIf(!rscript)(
    'with an item that always wins, it is the penalised likelihood’s maximum as R finds it',
    () => {
      const contests = [
        [0, 1, 9, 3],
        [0, 2, 7, 4.5],
        [1, 2, 12, 9],
        [0, 3, 5, 0],
        [2, 3, 8, 0],
      ];
      const column = (i, add = 0) => `c(${contests.map((each) => each[i] + add).join()})`;
      const fromR = numbersFromR(
        `{
      X <- (outer(${column(0, 1)}, 1:4, "==") - outer(${column(1, 1)}, 1:4, "=="))[, -1]; n <- ${column(2)}; y <- ${column(3)};
      information <- function(b) crossprod(X, X * drop(n * dlogis(X %*% b)));
      cost <- function(b) -sum(y * (X %*% b) - n * log1p(exp(X %*% b))) - log(det(information(b))) / 2;
      b <- optim(c(0, 0, 0), cost, method = "BFGS", control = list(reltol = 1e-15, ndeps = rep(1e-5, 3)))$par;
      c(b, diag(solve(information(b)))) }`.replaceAll('\n', ' '),
      );
      const { worths, covariance: v } = fitBradleyTerry(
        4,
        contests.map(([a, b, count, wins]) => ({ a, b, count, wins })),
      );
      const others = [1, 2, 3];
      expect([
        ...others.map((i) => worths[i] - worths[0]),
        ...others.map((i) => v[i][i] + v[0][0] - 2 * v[0][i]),
      ]).toEqual(near(fromR, 5));
    },
  );

  /** `wins(a, b)` says whether a is chosen. */
  function roundRobin(participant, count, repetitions, wins, shared = {}, firstTrial = 0) {
    const rows = [];
    for (let a = 0, trial = firstTrial; a < count; a++)
      for (let b = a + 1; b < count; b++, trial++)
        for (let repetition = 1; repetition <= repetitions; repetition++) {
          const won = Number(wins(a, b));
          rows.push(
            row(participant, { of: `c${a}`, ...shared }, won, trial, repetition),
            row(participant, { of: `c${b}`, ...shared }, 1 - won, trial, repetition),
          );
        }
    return rows;
  }

  test('a strict order of many items, heard once, gives a finite scale in that order, and a warning', () => {
    const { paired, html } = analysed(
      { kind: 'paired', sharedFactors: [] },
      ['of'],
      roundRobin('P1', 14, 1, () => true),
    );
    const values = paired.scales[0].items.map(({ value }) => value);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    expect(values).toEqual(
      near(
        values.toReversed().map((value) => -value),
        6,
      ),
    );
    expect(html).toContain('“of c0” won every pair');
  });

  test('each level of a shared factor has its scale, beside the pooled one', () => {
    const rows = ['P1', 'P2'].flatMap((participant) => [
      ...roundRobin(participant, 2, 2, () => true, { room: 'hall' }),
      ...roundRobin(participant, 2, 2, () => false, { room: 'studio' }, 1),
    ]);
    const { scales } = analysed({ kind: 'paired', sharedFactors: ['room'] }, ['of', 'room'], rows).paired;
    expect(scales.map(({ levels }) => levels.room)).toEqual([undefined, 'hall', 'studio']);
    expect(scales.map(({ pairs }) => pairs.tests[0].value)).toEqual(near([0, Math.log(9), -Math.log(9)], 8));
  });

  test('where listeners differ in taste, the intervals still hold, and the model’s alone would not', () => {
    const random = new Random('taste');
    const [studies, missed] = [200, { ours: 0, model: 0 }];
    for (let study = 0; study < studies; study++) {
      const rows = Array.from({ length: 10 }, (_, listener) => {
        const taste = [0, 1, 2].map(() => 1.5 * random.normal());
        return roundRobin(
          `P${listener}`,
          3,
          6,
          (a, b) => random.uniform() < 1 / (1 + Math.exp(taste[b] - taste[a])),
        );
      });
      const { value, seModel, ci95 } = analysePaired(rows.flat(), []).scales[0].items[0];
      missed.ours += ci95[0] > 0 || ci95[1] < 0;
      missed.model += Math.abs(value) > 1.96 * seModel;
    }
    expect(missed.ours / studies).toBeLessThan(0.08);
    expect(missed.model / studies).toBeGreaterThan(0.2);
  });
});

describe('an adaptive track', () => {
  const rule = { down: 2, steps: [2, 1], reversals: 4, discard: 2, maxTrials: 30 };
  const answers = [0, 1, 1, 1, 1, 0, 1, 0, 1, 1, 1, 1, 0, 1, 1];
  const levels = [0, 0, 0, 2, 2, 4, 3, 3, 2, 2, 3, 3, 4, 3, 3];
  const names = ['80', '40', '20', '10', '5'];
  const task = { kind: 'adaptive', factor: 'gap', levels: names, rule, mean: 'geometric' };
  const rowsOf = (participant, given) =>
    followStaircase(rule, 5, given).levels.map((level, i) =>
      row(participant, { gap: names[level] }, given[i]),
    );

  test('moves as worked out on paper', () => {
    expect(followStaircase(rule, 5, answers)).toEqual({
      levels,
      reversals: [5, 9, 12, 14],
      blocked: [0],
      next: null,
    });
    expect(followStaircase(rule, 5, answers.slice(0, -1)).next).toBe(3);
  });

  test('has the mean of its last reversals as its threshold, and none if it never turns', () => {
    const { adaptive, notes } = analysed(
      task,
      ['gap'],
      [...rowsOf('P1', answers), ...rowsOf('P2', Array(30).fill(1))],
    );
    expect(adaptive.tracks).toMatchObject([
      { threshold: expect.closeTo(Math.sqrt(5 * 10), 10), complete: true, atLimit: false },
      { threshold: null, complete: false, atLimit: true },
    ]);
    expect(notes.join()).toMatch(/1 track of P2 had too few reversals/);
  });

  test('has a report before it has a threshold', () => {
    expect(analysed(task, ['gap'], rowsOf('P1', [1])).adaptive.conditions).toEqual([]);
  });
});

test('the text calls a share no rating', () => {
  const rows = [1, 1, 2, 2].flatMap((right, i) =>
    [0, 1, 2, 3, 4].flatMap((n) => [
      row(`P${i}`, { x: 'a' }, Number(n < right)),
      row(`P${i}`, { x: 'b' }, 1),
    ]),
  );
  const { files } = analysed({ kind: 'abx' }, ['x'], rows);
  expect(files['text/results.txt']).toContain('“a” had a lower share correct than “b”, Mdiff = −0.70');
});

test('several scales are analysed apart, and a signed one against 0', () => {
  const scales = [
    { name: 'colour', range: [-3, 3], zeroIsNoDifference: true },
    { name: 'liking', range: [1, 2], categories: [1, 2].map((score) => ({ label: `L${score}`, score })) },
  ];
  const rows = [1, 2, 3].flatMap((grade) => [
    row(`P${grade}`, { of: 'a', scale: 'colour' }, grade),
    row(`P${grade}`, { of: 'a', scale: 'liking' }, Math.min(2, grade)),
  ]);
  const { scales: found, files } = analysed({ kind: 'scales', scales }, ['of', 'scale'], rows);
  expect(found.map(({ statistics }) => statistics.cells[0].mean)).toEqual(near([2, 5 / 3], 12));
  expect(found[0].againstZero.tests[0].t).toBeCloseTo(2 * Math.sqrt(3), 12);
  expect(found[1]).toMatchObject({ againstZero: null, counts: [{ counts: [1, 2] }] });
  expect(Object.keys(files)).toContain('tables/liking-categories.csv');
});

test.each([
  { kind: 'abx' },
  { kind: 'paired', sharedFactors: [] },
  { kind: 'scales', scales: [{ name: 'a', range: [0, 1] }] },
])('$kind has a report without any answer', (task) =>
  expect(analysed(task, ['of'], []).html).toContain('no ratings yet'),
);
