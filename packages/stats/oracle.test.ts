import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { Random } from '#base';
import { scratchFolder } from '../../tests/support/cli.js';
import { findTool } from '../../tests/support/tools.js';
import { analyse } from './index.js';
import { crossed, departures, row, tableOf } from './testing/tables.js';

const rscript = findTool('Rscript');

function answersOfR(rows) {
  const csv = join(scratchFolder(), 'ratings.csv');
  const lines = rows.map(({ participant, levels: { group, x, y }, rating }) => [
    participant,
    group,
    x,
    y,
    rating,
  ]);
  writeFileSync(csv, ['participant,group,x,y,rating', ...lines, ''].join('\n'));
  const output = execFileSync(rscript, [fileURLToPath(new URL('testing/oracle.R', import.meta.url)), csv], {
    encoding: 'utf8',
  });
  const fields = output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));
  return Object.fromEntries(fields.map(([name, ...values]) => [name, values.map(Number)]));
}

it.skipIf(!rscript)('agrees with R on what the published sets do not cover', () => {
  const random = new Random('oracle');
  const rows = Array.from({ length: 7 }, (_, i) => i).flatMap((i) =>
    crossed({ group: [i < 4 ? 'g' : 'h'], x: ['a', 'b', 'c'], y: ['u', 'v'] }).map((levels) =>
      row(`L${i}`, levels, { a: 50, b: 54, c: 58 }[levels.x] + i + (3 + i) * random.normal()),
    ),
  );
  const table = tableOf(['x', 'y'], rows, { between: ['group'] });
  const { factors, groups, pairwise, descriptives, equivalence, power, reliability } = analyse(table, {
    equivalenceBound: 4,
    targetPower: 0.9,
    resamples: 100_000,
  });
  const planned = analyse(table, { targetPower: 0.9, plannedDifference: 2, resamples: 0 }).power;
  const of = (list, key) => list.map((each) => each[key]);
  const [welch] = groups[0].pairs.tests;
  const { permutation, bootstrap, ...exact } = answersOfR(rows);
  const ours = {
    hochberg: of(factors[0].heldFixed.tests, 'pHochberg'),
    holm: of(factors[0].heldFixed.tests, 'pHolm'),
    bonferroni: of(factors[0].heldFixed.tests, 'pBonferroni'),
    welch: [welch.t, welch.df, welch.p, ...welch.ci95, welch.cohenD],
    welchHeld: of(groups[0].heldFixed.tests, 'p'),
    wilcoxonHolm: of(of(pairwise, 'wilcoxon'), 'pHolm'),
    friedmanY: [factors[1].friedman.p],
    tost: of(equivalence.tests, 'p'),
    ci90: equivalence.tests[0].ci90,
    listeners: of(power.comparisons.slice(0, 3), 'listeners'),
    planned: of(planned.comparisons.slice(0, 3), 'listeners'),
    icc: [reliability.icc],
    alpha: [reliability.cronbachAlpha],
    agreement: of(reliability.listeners, 'agreement'),
  };
  expect(Object.keys(exact)).toEqual(Object.keys(ours));
  expect(departures(ours, exact, 1e-9)).toEqual([]);
  // Three standard errors of 100 000 draws are below 0.005.
  const { p, pItu } = pairwise[1].permutation;
  [p, pItu].forEach((share, i) => expect(share).toBeCloseTo(permutation[i], 2));
  expect(departures(descriptives[0].bootstrap.meanCi95, bootstrap, 0.003)).toEqual([]);
});
