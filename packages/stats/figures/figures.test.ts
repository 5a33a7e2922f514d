import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { renderFigures } from './figures-page.js';
import { figuresText } from './figures-text.js';

const empty = { kind: 'figures', title: 'Title', values: {}, tables: [], plots: [], notes: [] };
const line = (label, x = [1, 2], y = [1, 2]) => ({ label, x, y });
const plotOf = (own) => ({
  caption: 'Plot',
  x: { label: 'x' },
  y: { label: 'y' },
  series: [line('a')],
  ...own,
});
const sourceOf = (own) => renderFigures({ ...empty, plots: [plotOf(own)] });
const all = (source, selector) => [...parseHTML(source).document.querySelectorAll(selector)];
const ticksOf = (own) =>
  all(sourceOf(own), '[data-part="x-axis tick label"] text').map((each) => each.textContent);

it('labels every tick of a logarithmic axis', () => {
  const ticks = [63, 125, 500, 8000, 12500];
  const series = [line('a', [63, 16000])];
  const x = { label: 'Hz', logarithmic: true };
  expect(ticksOf({ x: { ...x, ticks }, series })).toEqual(['63', '125', '500', '8k', '12.5k']);
  expect(ticksOf({ x, series })).toEqual(['100', '200', '500', '1k', '2k', '5k', '10k']);
});

it('widens an axis to what it must include', () => {
  expect(ticksOf({ x: { label: 'x', includes: [-4] } })).toContain('−4');
});

it.each([
  ['no series', { series: [] }],
  ['one point', { series: [line('a', [1], [1])] }],
  ['only gaps', { series: [line('a', [1, 2], [null, NaN])], band: { label: 'b', low: -1, high: 1 } }],
  [
    'zero on a logarithmic axis',
    { x: { label: 'x', logarithmic: true }, series: [line('a', [0, 1, 9], [1, 2, 3])] },
  ],
])('draws %s without a NaN', (_, own) => {
  expect(sourceOf(own)).toContain('<svg');
  expect(sourceOf(own)).not.toMatch(/NaN|Infinity/);
});

it('breaks a line at a null', () => {
  const [path] = all(
    sourceOf({ series: [line('a', [1, 2, 3, 4, 5], [1, 2, null, 2, 1])] }),
    '[data-part="line"] path',
  );
  expect(path.getAttribute('d').match(/M/g)).toHaveLength(2);
});

it('gives more series than there are colours a key of their own', () => {
  const series = Array.from({ length: 10 }, (_, i) => line(`s${i}`));
  const looks = all(sourceOf({ series }), '.legend [stroke]').map(
    (each) => `${each.getAttribute('stroke')} ${each.getAttribute('stroke-dasharray')}`,
  );
  expect(new Set(looks).size).toBe(10);
});

it('keeps text that looks like HTML as text', () => {
  const text = '"></title></svg><img src=x> &amp; <script>1</script>';
  const axis = { label: text };
  const plot = {
    caption: text,
    x: axis,
    y: axis,
    series: [line(text)],
    band: { label: text, low: 0, high: 1 },
  };
  const table = { caption: text, columns: [text], rows: [[text]] };
  const source = renderFigures({ ...empty, title: text, tables: [table], plots: [plot], notes: [text] });
  expect(all(source, 'img, script')).toEqual([]);
  const places = all(
    source,
    'h1, caption, th, td, li, figcaption, .legend span, [data-part$="axis label"] text',
  );
  expect(places.map((each) => each.textContent.slice(-text.length))).toEqual(new Array(10).fill(text));
});

it('sets words flush left and numbers flush right in a terminal', () => {
  const table = {
    caption: 'C',
    columns: ['Name', 'Value', 'Remark'],
    rows: [['a', '1', 'b']],
    textColumns: [2],
  };
  expect(figuresText({ ...empty, tables: [table], notes: ['N'] })).toBe(
    'C\nName  Value  Remark\na         1  b\n\nN',
  );
});
