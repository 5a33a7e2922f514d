import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { Random } from '#base';
import { analyse } from '../index.js';
import { oneWay, row, simulatedStudy, tableOf } from '../testing/tables.js';
import { pText } from './format.js';
import { renderReport } from './index.js';
import { boxOf } from './plots/boxes.js';

const ABOUT = { title: 'Title', method: 'Method', facts: [], warnings: [] };
const render = (table, about = ABOUT) => renderReport({ table, statistics: analyse(table), about });
const rowsOf = (html) =>
  [...parseHTML(html).document.querySelectorAll('tr')].map((tr) =>
    [...tr.children].map((td) => td.textContent).join('|'),
  );

it('marks simulated listeners, and only them', () => {
  const table = simulatedStudy('abchr', 3);
  expect(render(table)).toContain('Simulated listeners.');
  expect(render({ ...table, synthetic: false })).not.toMatch(/simulated/i);
});

it("shows the ANOVA, and pairs in the study's order with the sign to match", () => {
  // b - a is 1, 3, 1, 3: t² = 12, and the interval is 2 ± 3.182 / √3.
  const rows = rowsOf(
    render(
      oneWay(
        [
          [1, 2],
          [2, 5],
          [3, 4],
          [4, 7],
        ],
        { levelOrder: { x: ['b', 'a'] } },
      ),
    ),
  );
  expect(rows).toContain('x|12.00|1, 3|.041|1.00|1, 3|.041|.80|.31');
  expect(rows).toContain('b minus a|2.00|[0.16, 3.84]|3.46|3|.041|.041|1.73|.095');
});

it('draws every rating of the analysed listeners, anchors included', () => {
  const table = simulatedStudy('mushra', 5);
  const { document } = parseHTML(render(table));
  const dots = document.querySelectorAll('svg[aria-label^="Box"] circle[r="2"]');
  expect(dots).toHaveLength(table.rows.filter((each) => each.participant !== 'P03').length);
});

it("keeps users' text as text, and needs nothing from outside", () => {
  const text = `"'></title></svg><script>1</script><img src=x>&amp;`;
  const rows = simulatedStudy('mushra', 4).rows.map(({ participant, role, levels, rating }) => {
    const renamed =
      role === 'condition' ? { [text]: text + levels.mixingTime, c: text + levels.coherence } : {};
    return row(text + participant, renamed, rating, role === 'mono-room' ? text : role);
  });
  const about = { title: text, method: text, facts: [[text, text]], warnings: [text] };
  const html = render(tableOf([text, 'c'], rows, { value: text }), about);
  expect(html).not.toMatch(/<script|<img|<link|url\(|href="(?!#|data:)/);
  expect(parseHTML(html).document.querySelector('h1').textContent).toBe(text);
});

it('ends whiskers at the last rating within 1.5 interquartile ranges', () => {
  expect(boxOf(Float64Array.of(0, 4, 5, 6, 9))).toEqual({ q1: 4, median: 5, q3: 6, low: 4, high: 9 });
});

it("takes a MUSHRA box's quartiles as the medians of the halves", () => {
  expect(boxOf(Float64Array.of(0, 1, 5, 9), true)).toMatchObject({ q1: 0.5, q3: 7 });
});

it('does not round a significant p up to 0.05', () => {
  expect([0.0499, 0.0501].map(pText)).toEqual(['<\u00a0.050', '.050']);
});

it.each(Array.from({ length: 40 }, (_, seed) => seed))('has no NaN for the ragged table %d', (seed) => {
  const random = new Random(seed);
  const study = simulatedStudy(seed % 2 ? 'mushra' : 'abchr', random.below(6), { room: ['hall', 'studio'] });
  const kept = [1, 1, 0.8, 0.3, 0.03][random.below(5)];
  const step = [0.01, 50, 1000][random.below(3)];
  const rows = study.rows
    .filter(() => random.uniform() < kept)
    .map(({ participant, levels, rating, role }) =>
      row(
        participant,
        { ...levels, group: `${participant.slice(1) % 2}` },
        Math.round(rating / step) * step,
        role,
      ),
    );
  const table = {
    ...study,
    rows,
    within: study.within.slice(random.below(4)),
    between: seed % 3 ? [] : ['group'],
  };
  const statistics = analyse(table);
  const spelt = JSON.stringify(statistics, (_, value) => (typeof value === 'number' ? String(value) : value));
  const followUp =
    seed % 5 < 2 ? { subset: { coherence: ['on'] }, equivalenceBound: 1, targetPower: 0.8 } : {};
  expect(spelt + renderReport({ table, statistics, about: ABOUT, followUp })).not.toMatch(
    /NaN|Infinity|undefined/,
  );
});
