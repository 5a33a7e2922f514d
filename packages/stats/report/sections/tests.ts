import type { AdjustedP, CellTest, TestFamily, TTest } from '../../statistics.js';
import { counted } from '../../wording.js';
import {
  boundedColumn,
  type Column,
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { type Content, subsection } from '../html.js';
import { orderedPairs } from '../pairs.js';
import type { View } from '../view.js';
import { meansColumns, meansFigure, meansNote, meansTable } from './ratings.js';

function testColumns<T extends TTest & AdjustedP>(view: View): Column<T>[] {
  const { decimals } = view.scale;
  return [
    numberColumn('Difference', (test) => test.meanDiff, decimals),
    intervalColumn('95% CI', (test) => test.ci95, decimals),
    numberColumn('t', (test) => test.t),
    countColumn('df', (test) => test.df),
    pColumn('p', (test) => test.p),
    decidingColumn('Corrected p', (test) => view.adjusted(test)),
    numberColumn('dz', (test) => test.cohenDz),
  ];
}

const testNote = (view: View, { family, size }: TestFamily<unknown>): string =>
  `Two-sided. ${view.correction}’s correction covers ${family} (${counted(size, 'test')}); the intervals are uncorrected. ` +
  'The effect size is the mean difference in standard deviations of the differences. Bold: p < .05.';

const pairColumn = <T extends { a: string; b: string }>(): Column<T> => ({
  ...textColumn('Pair', ({ a, b }: T) => `${a} minus ${b}`),
  fields: [
    { heading: 'Level', value: ({ a }) => a },
    { heading: 'Minus level', value: ({ b }) => b },
  ],
});

export function referenceSection(view: View): Content {
  const { againstZero, againstReference, participants } = view.statistics;
  const family = againstZero ?? againstReference;
  if (!family || participants < 2) return null;
  const name = textColumn(view.within.join(' · ') || 'Stimulus', (test: CellTest) => view.label(test));
  return view.exhibits.table(view.sorted(family.tests), {
    name: 'against reference',
    title: againstZero
      ? 'One-sample t-tests of the difference grades'
      : 'Paired t-tests, stimulus minus hidden reference',
    note: testNote(view, family),
    columns: [name, ...testColumns(view)],
  });
}

export function pairsTable(view: View, factor: string): Content {
  const family = view.statistics.factors.find((each) => each.factor === factor)?.pairs;
  if (!family) return null;
  return view.exhibits.table(orderedPairs(view, factor), {
    name: `pairs of ${factor}`,
    title: `Paired t-tests between the levels of ${factor}`,
    note: `${testNote(view, family)} Wilcoxon’s signed-rank p is uncorrected.`,
    columns: [pairColumn(), ...testColumns(view), pColumn('Wilcoxon p', ({ wilcoxon }) => wilcoxon.p)],
  });
}

export function factorSection(view: View): Content {
  if (view.statistics.participants < 2) return null;
  return [...view.within, ...view.between].map((factor) => {
    const entries = view.means(factor);
    const inOverview = view.overviewFactors.length === 1 && view.overviewFactors[0] === factor;
    const means = !inOverview && [meansFigure(view, entries, [factor]), meansTable(view, [factor], entries)];
    return subsection(factor, [means, pairsTable(view, factor)]);
  });
}

export function cellSection(view: View): Content {
  const rows = view.sorted(view.statistics.cells).map((cell) => ({ ...cell, label: view.label(cell) }));
  const name = view.within.join(' · ') || 'Stimulus';
  const isInOverview = view.overviewFactors.length === view.within.length;
  if (isInOverview && rows.every(({ shapiro }) => shapiro.W === null)) return null;
  const means = meansColumns<(typeof rows)[number]>(view, name);
  return view.exhibits.table(rows, {
    name: 'conditions',
    title: isInOverview ? 'Normality of every condition' : 'Ratings and normality of every condition',
    note: `${meansNote(view)} W and p are Shapiro and Wilk’s, uncorrected.`,
    columns: [
      ...(isInOverview ? means.slice(0, 2) : means),
      boundedColumn('W', ({ shapiro }) => shapiro.W),
      pColumn('p', ({ shapiro }) => shapiro.p),
    ],
  });
}
