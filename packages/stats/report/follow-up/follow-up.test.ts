import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { analyse } from '../../index.js';
import { tTest } from '../../inference/t-test.js';
import { oneWay, row, simulatedStudy, tableOf } from '../../testing/tables.js';
import { buildReport } from '../index.js';

function reported(table, followUp, options) {
  const about = { title: 'Title', method: 'Method', facts: [], warnings: [] };
  const { files, html } = buildReport({
    table,
    statistics: analyse(table, options),
    options,
    about,
    followUp,
  });
  return {
    files,
    html,
    rows: (name) => parse(files[`tables/${name}.csv`], { bom: true, columns: true, cast: true }),
  };
}

it('analyses a subset on the listeners of the whole, and leaves the whole as it is', () => {
  const table = simulatedStudy('mushra', 6);
  const { rows, files } = reported(table, { subset: { mixingTime: ['20', '160'], coherence: ['off'] } });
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
  const isScoped = (name) =>
    files[`tables/${name}.tex`].includes('(only mixingTime 20 and 160; coherence off)');
  expect(['subset-anova', 'anova'].map(isScoped)).toEqual([true, false]);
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

it('sets the results with an override beside those of the rule alone', () => {
  const table = simulatedStudy('mushra', 6);
  const { rows, files } = reported(table, {}, { overrides: [{ participant: 'P03', decision: 'include' }] });
  const usual = reported(table).rows('anova-with-and-without');
  expect(rows('anova-with-and-without-overrides')).toEqual(usual);
  expect(files['text/with-and-without-overrides.txt']).toMatch(/has 5 listeners; with them, 6/);
});

it('turns every statistic of a pair round where the study orders its levels against the alphabet', () => {
  // "z" lies above "a" by 1, 2, 4, ... in the hall, and by twice that in the room. Group "old" grades 100 higher.
  const gaps = [1, 2, 4, 8, 16, 32];
  const ratings = gaps.flatMap((gap, i) =>
    ['hall', 'room'].flatMap((place, j) =>
      ['a', 'z'].map((x) =>
        row(
          `L${i}`,
          { x, place, age: i < 3 ? 'old' : 'mid' },
          (i < 3 ? 100 : 0) + (x === 'z' ? gap * (j + 1) : 0),
        ),
      ),
    ),
  );
  const table = tableOf(['x', 'place'], ratings, {
    between: ['age'],
    levelOrder: { x: ['z', 'a'], age: ['old', 'mid'] },
  });
  const { rows } = reported(table, { equivalenceBound: 50 });
  const { t, cohenDz } = tTest(Float64Array.of(2, 4, 8));
  expect(rows('held-fixed-pairs-of-x')[1]).toMatchObject({
    age: 'old',
    place: 'room',
    Level: 'z',
    t: expect.closeTo(t, 9),
    dz: expect.closeTo(cohenDz, 9),
  });
  const [ranks] = rows('rank-tests-of-x');
  expect(ranks).toMatchObject({ Level: 'z', V: 21 });
  const [groups] = rows('pairs-of-age');
  expect(groups).toMatchObject({ Level: 'old', Difference: expect.closeTo(100 - (0.75 * 49) / 3, 9) });
  const equivalence = rows('equivalence').find(({ Comparison }) => Comparison === 'x: z minus a');
  expect(equivalence.Difference).toBeCloseTo((1.5 * 63) / 6, 9);
  const positives = [
    ranks['Bootstrap 95% CI low'],
    groups.t,
    groups.d,
    groups['95% CI low'],
    equivalence['90% CI low'],
  ];
  expect(positives.map(Math.sign)).toEqual([1, 1, 1, 1, 1]);
});

it('plans for a given difference, and says so where a subset has no ratings yet', () => {
  const table = oneWay([-2, 0, 2].map((difference) => [difference, 0]));
  // R's power.t.test(delta = 1, sd = 2, power = 0.8, type = 'paired') gives 33.4.
  expect(reported(table, { targetPower: 0.8, plannedDifference: 1 }).rows('power')).toMatchObject([
    { dz: 0.5, Listeners: 34 },
  ]);
  expect(reported(table, { subset: { x: ['c'] } }).html).toContain('Nobody has rated the chosen levels yet.');
});
