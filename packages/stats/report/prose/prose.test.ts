import { expect, it } from 'vitest';
import { analyse } from '../../index.js';
import { oneWay, simulatedStudy } from '../../testing/tables.js';
import { textProse } from '../exhibits/formats.js';
import { fixed, pText } from '../format.js';
import { buildReport } from '../index.js';
import { fClause } from './apa.js';

function written(table, options = {}, known = {}) {
  const about = { title: 'Title', method: 'Method', facts: [], warnings: [], ...known };
  const { files } = buildReport({ table, statistics: analyse(table, options), about });
  return { method: files['text/method.txt'], results: files['text/results.txt'], files };
}

const pairs = (...ratings) => oneWay(ratings.map((b, i) => [i, i + b]));

it('rounds as APA style does', () => {
  expect([0.00099, 0.001, 0.0495, 0.0004, 0.9996].map(pText).join(' ').replaceAll('\u00a0', '')).toBe(
    '<.001 .001 <.050 <.001 >.999',
  );
  expect([1.005, -2.675, -0.004].map((value) => fixed(value))).toEqual(['1.01', '−2.68', '0.00']);
});

it('states corrected degrees of freedom with the corrected p', () => {
  const effect = { df1: 2, df2: 54, F: 95, p: 0.01, pGG: 0.0234, epsilonGG: 0.755, partialEta2: 0.7787 };
  expect(textProse(fClause(effect))).toBe('F(1.51, 40.77) = 95.00, p = .023, ε = .76, ηp² = .78');
});

it('gives a difference with its direction, interval and effect size', () => {
  // b - a is 1, 3, 1, 3: t² = 12, and the interval is 2 ± 3.182 / √3.
  const { results, files } = written(pairs(1, 3, 1, 3));
  expect(results).toContain('The main effect of x was significant, F(1, 3) = 12.00, p = .041, ηp² = .80.');
  expect(results).toContain(
    '“a” was rated lower than “b”, Mdiff = −2.00, 95% CI [−3.84, −0.16], t(3) = −3.46, p = .041, dz = −1.73.',
  );
  expect(files['text/results.tex']).toContain(String.raw`\textit{F}(1,~3)~=~12.00`);
});

it('never takes a missing difference for equality', () => {
  const { results } = written(pairs(1, -3, -1, 4));
  expect(results).toMatch(/did not differ significantly.*takes an equivalence test/s);
  expect(results).not.toMatch(/equal|identical|no difference/i);
});

it('lists the departures that only the results show, after those of the design', () => {
  const { method } = written(
    simulatedStudy('mushra', 6),
    { exclude: false },
    { departures: ['No training.'] },
  );
  expect(method).toMatch(/6 simulated listeners; no person/);
  expect(method).toMatch(
    /as follows\. No training\. The analysis has 6 listeners.*not applied; it would exclude 1 /,
  );
  expect(written(simulatedStudy('mushra', 21)).method).not.toMatch(/The analysis has|not applied/);
});

it('says nothing of the procedure or of a recommendation behind a bare table', () => {
  expect(written(pairs(1, 3, 1, 3)).method).not.toMatch(/ITU|training|head|loudness|random|screen/i);
});
