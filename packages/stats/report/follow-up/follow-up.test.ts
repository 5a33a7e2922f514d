import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { groupIntoCells } from '../../design/cells.js';
import { analyse } from '../../index.js';
import { tTest } from '../../inference/t-test.js';
import { oneWay, row, simulatedStudy } from '../../testing/tables.js';
import { buildReport } from '../index.js';
import { equivalenceOf } from './equivalence.js';
import { listenersFor, powerOf } from './power.js';
import { reliabilityOf } from './reliability.js';

function reported(table, followUp) {
  const about = { title: 'Title', method: 'Method', facts: [], warnings: [] };
  const { files } = buildReport({ table, statistics: analyse(table), about, followUp });
  return {
    files,
    rows: (name) => parse(files[`tables/${name}.csv`], { bom: true, columns: true, cast: true }),
  };
}

it("agrees with R's t.test(c(1, -3, -1, 4), mu = 5, alternative = 'less') and its 90 % interval", () => {
  const { t, p, ci90 } = equivalenceOf(tTest(Float64Array.of(1, -3, -1, 4)), 5);
  [t, p, ...ci90].forEach((value, i) =>
    expect(value).toBeCloseTo([3.18142976146, 0.0250195212399, -3.26366434385, 3.76366434385][i], 9),
  );
});

it("agrees with R's power.t.test(type = 'paired', strict = TRUE)", () => {
  expect(powerOf(0.7, 12)).toBeCloseTo(0.598932119268, 9);
  // R gives 33.4, 12.6, 1301.4 and 3.1.
  const needed = [
    listenersFor(0.5, 0.8),
    listenersFor(-1, 0.9),
    listenersFor(0.1, 0.95),
    listenersFor(3, 0.8),
  ];
  expect(needed).toEqual([34, 13, 1302, 4]);
  expect([listenersFor(0, 0.8), listenersFor(1e9, 0.8)]).toEqual([null, 2]);
});

it('compares a listener with the other analysed ones, and pools the spread of repetitions', () => {
  const { rows } = oneWay([
    [1, 2, 3],
    [10, 30, 20],
    [3, 2, 1],
  ]);
  rows.push(row('L3', { x: 'a' }, 5), row('L3', { x: 'c' }, -1));
  const [first, , third] = reliabilityOf(
    groupIntoCells(rows, ['x']),
    ['L1', 'L2', 'L3'],
    new Set(['L1', 'L2']),
  );
  expect(first).toMatchObject({ agreement: expect.closeTo(0.5, 12), repeatSd: null });
  // L3's means 4, 2, 0 against 5.5, 16, 11.5.
  expect(third).toMatchObject({
    agreement: expect.closeTo(-12 / Math.sqrt(8 * 55.5), 12),
    repeatSd: Math.SQRT2,
  });
});

it('analyses a subset on the listeners of the whole, and leaves the whole as it is', () => {
  const table = simulatedStudy('mushra', 6);
  const { rows } = reported(table, { subset: { mixingTime: ['20', '160'], coherence: ['off'] } });
  const meanOf = (participant, mixingTime) =>
    table.rows
      .filter(
        (each) =>
          each.participant === participant &&
          each.levels.mixingTime === mixingTime &&
          each.levels.coherence === 'off',
      )
      .reduce((sum, { rating }) => sum + rating / 2, 0);
  const { t } = tTest(
    Float64Array.from(
      ['P01', 'P02', 'P04', 'P05', 'P06'],
      (each) => meanOf(each, '20') - meanOf(each, '160'),
    ),
  );
  expect(rows('subset-anova')).toMatchObject([
    { Effect: 'mixingTime', F: expect.closeTo(t * t, 9), 'df error': 4 },
  ]);
  expect(rows('anova')).toHaveLength(3);
});

it('applies the chosen correction, and names it as a departure', () => {
  const { rows, files } = reported(simulatedStudy('mushra', 6), { correction: 'bonferroni' });
  const pairs = rows('pairs-of-mixingtime');
  expect(pairs.map((pair) => pair['Corrected p'])).toEqual(pairs.map(({ p }) => Math.min(1, 3 * p)));
  expect(files['text/method.txt']).toMatch(/Bonferroni’s correction; ITU-R BS.1534-3 recommends Hochberg’s/);
});

it('claims equivalence only where both tests reject', () => {
  const table = oneWay([1, -3, -1, 4].map((difference) => [difference, 0]));
  const text = (equivalenceBound) => reported(table, { equivalenceBound }).files['text/equivalence.txt'];
  expect(text(5)).toMatch(/1 of 1 comparison.*90% CI \[−3.264, 3.764\], t\(3\) = 3.18, p = .025/);
  expect(text(3.7)).toMatch(/0 of 1 comparison.*cannot be ruled out/);
});

it('sets the results with the excluded beside those without', () => {
  const table = simulatedStudy('mushra', 6);
  const fOf = (rows) =>
    analyse({ ...table, kind: 'other', rows: rows.filter(({ role }) => role === 'condition') }).anova[0].F;
  expect(reported(table).rows('anova-with-and-without')[0]).toMatchObject({
    'F with': expect.closeTo(fOf(table.rows), 9),
    'F without': expect.closeTo(fOf(table.rows.filter(({ participant }) => participant !== 'P03')), 9),
  });
});
