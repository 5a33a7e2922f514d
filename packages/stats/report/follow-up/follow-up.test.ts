import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { analyse } from '../../index.js';
import { tTest } from '../../inference/t-test.js';
import { oneWay, simulatedStudy } from '../../testing/tables.js';
import { buildReport } from '../index.js';

function reported(table, followUp) {
  const about = { title: 'Title', method: 'Method', facts: [], warnings: [] };
  const { files } = buildReport({ table, statistics: analyse(table), about, followUp });
  return {
    files,
    rows: (name) => parse(files[`tables/${name}.csv`], { bom: true, columns: true, cast: true }),
  };
}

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
