import type { AdjustedP, CellTest, LevelPair, TestFamily, TTest } from '../statistics.js';
import { counted } from '../wording.js';
import { fixed, interval, pCell, pText } from './format.js';
import { type Column, type Content, folded, markup, table } from './html.js';
import { meansFigure, meansTable } from './rating-sections.js';
import type { View } from './view.js';

function testTable<T extends TTest & AdjustedP>(
  view: View,
  what: string,
  name: Column<T>,
  { family, size, tests }: TestFamily<T>,
): Content {
  const { decimals } = view.scale;
  const caption = `${what}, two-sided. Hochberg's correction covers ${family} (${counted(size, 'test')}); the intervals are
    uncorrected. Bold: p < 0.05.`;
  const columns: Column<T>[] = [
    { ...name, text: true },
    { heading: 'Difference', cell: (test) => fixed(test.meanDiff, decimals) },
    { heading: '95 % interval', cell: (test) => interval(test.ci95, decimals) },
    { heading: 't', cell: (test) => fixed(test.t) },
    { heading: 'df', cell: (test) => fixed(test.df, 0) },
    { heading: 'p', cell: (test) => pText(test.p) },
    { heading: 'Corrected p', cell: (test) => pCell(test.pHochberg) },
    { heading: markup`d<sub>z</sub>`, cell: (test) => fixed(test.cohenDz) },
  ];
  return folded(tests.length, what, table(caption, columns, tests));
}

export function referenceSection(view: View): Content {
  const { againstZero, againstReference, participants } = view.statistics;
  const family = againstZero ?? againstReference;
  if (!family || participants < 2) return null;
  const what = againstZero
    ? 'One-sample t-tests of the difference grades'
    : 'Paired t-tests, stimulus minus hidden reference';
  const name = { heading: view.within.join(' · ') || 'Stimulus', cell: (test: CellTest) => view.label(test) };
  return testTable(view, what, name, { ...family, tests: view.sorted(family.tests) });
}

type ShownPair = Omit<LevelPair, 'wilcoxon'>;

function reversed({ a, b, meanDiff, ci95, t, cohenDz, ...rest }: ShownPair): ShownPair {
  const minus = (value: number | null): number | null => value && -value;
  const signed = { meanDiff: minus(meanDiff), t: minus(t), cohenDz: minus(cohenDz) };
  return { ...rest, ...signed, a: b, b: a, ci95: ci95 && [-ci95[1], -ci95[0]] };
}

function pairsTable(view: View, factor: string): Content {
  const pairs = view.statistics.factors.find((each) => each.factor === factor)?.pairs;
  if (!pairs) return null;
  const at = (level: string): number => view.position(factor, level);
  const tests = pairs.tests
    .map((pair) => (at(pair.a) < at(pair.b) ? pair : reversed(pair)))
    .sort((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b));
  const name = { heading: 'Pair', cell: ({ a, b }: ShownPair) => markup`${a} <i>minus</i> ${b}` };
  return testTable(view, 'Paired t-tests', name, { ...pairs, tests });
}

export function factorSection(view: View): Content {
  if (view.statistics.participants < 2) return null;
  return [...view.within, ...view.between].map((factor) => {
    const entries = view.means(factor);
    const inOverview = view.overviewFactors.length === 1 && view.overviewFactors[0] === factor;
    const means = !inOverview && [meansFigure(view, entries, [factor]), meansTable(view, factor, entries)];
    return markup`<h3>${factor}</h3>${means}${pairsTable(view, factor)}`;
  });
}

/** The single conditions, where the overview had to average over some factors. */
export function cellSection(view: View): Content {
  if (view.overviewFactors.length === view.within.length) return null;
  const entries = view.sorted(view.statistics.cells).map((cell) => ({ ...cell, label: view.label(cell) }));
  return meansTable(view, view.within.join(' · '), entries);
}
