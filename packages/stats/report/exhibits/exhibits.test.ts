import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { markup } from '../html.js';
import { decidingColumn, intervalColumn, numberColumn, textColumn } from './columns.js';
import { Exhibits } from './exhibits.js';
import { escapeLatex } from './latex.js';

const LAYOUT = {
  name: 'Pairs of ../Räume',
  title: 'Title',
  note: 'Note',
  columns: [
    textColumn('=name', (row) => row.name),
    numberColumn('Mean', (row) => row.mean),
    intervalColumn('CI', (row) => row.ci),
    decidingColumn('p', (row) => row.p),
  ],
};
const ROWS = [
  { name: '=1+1;\n"50%" #a&b', mean: -1.005, ci: [-2, 0.25], p: 1e-7 },
  { name: '[x]_1', mean: null, ci: null, p: 0.5 },
];

function made(rows = ROWS) {
  const exhibits = new Exhibits();
  const { document } = parseHTML(markup`<html><body>${exhibits.table(rows, LAYOUT)}</body></html>`.source);
  return { document, file: (extension) => exhibits.files[`tables/pairs-of-raume.${extension}`] };
}

it('writes CSV with unrounded numbers, and with formulas as text', () => {
  expect(parse(made().file('csv'), { bom: true })).toEqual([
    ["'=name", 'Mean', 'CI low', 'CI high', 'p'],
    [`'${ROWS[0].name}`, '-1.005', '-2', '0.25', '1e-7'],
    ['[x]_1', '', '', '', '0.5'],
  ]);
});

it('writes text with a line a row', () => {
  expect(made().file('txt').split('\n').slice(4, 6)).toEqual([
    '=1+1; "50%" #a&b  −1.01  [−2.00, 0.25]  < .001',
    '[x]_1                 –              –    .500',
  ]);
});

it("writes LaTeX in which users' text is no command", () => {
  expect(made().file('tex')).toContain(String.raw`{[}x{]}\_1 & – & – & .500 \\`);
  expect(escapeLatex('\\input{a} $5% ^^5c ~ #&\n\n--β')).toBe(
    String.raw`\textbackslash{}input\{a\} \$5\% \textasciicircum{}\textasciicircum{}5c \textasciitilde{} \#\& -{}-$\beta$`,
  );
});

it('writes the signs that pdfLaTeX refuses as formulas', () => {
  expect(escapeLatex('d′ ΣΩ')).toBe(String.raw`d$'$ $\Sigma$$\Omega$`);
});

it('breaks a long heading of numbers in its middle, and gives a long text what is left of the line', () => {
  const exhibits = new Exhibits();
  const columns = [textColumn('Name', (row) => row), numberColumn('Corrected permutation p', () => 1)];
  exhibits.table(['word '.repeat(40)], { ...LAYOUT, name: 'wide', columns });
  // Of 110 characters, "permutation p" takes 13 and the gaps 4.
  expect(exhibits.files['tables/wide.tex']).toContain(String.raw`p{0.84\linewidth}r}`);
  expect(exhibits.files['tables/wide.tex']).toContain(String.raw`{Corrected\\permutation \textit{p}}`);
});

it('holds in each link exactly the file of that name', async () => {
  const { document, file } = made();
  const links = [...document.querySelectorAll('a')];
  expect(links.map((link) => link.textContent)).toEqual(['text', 'CSV', 'LaTeX']);
  for (const link of links) {
    const bytes = await (await fetch(link.getAttribute('href'))).arrayBuffer();
    expect(Buffer.from(bytes).toString()).toBe(file(link.getAttribute('download').slice(-3)));
  }
});

it('shows the start of a very long table, says so, and keeps it whole as a file', () => {
  const { document, file } = made(Array(5000).fill(ROWS[1]));
  expect(document.querySelectorAll('tbody tr')).toHaveLength(20);
  expect(document.querySelector('.aside').textContent).toMatch(/20 of 5000 rows; tables\/pairs-of-raume.csv/);
  expect(parse(file('csv'))).toHaveLength(5001);
});
