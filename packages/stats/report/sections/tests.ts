import type { CellTest } from '../../statistics.js';
import { boundedColumn, pColumn, textColumn } from '../exhibits/columns.js';
import { type Content, subsection } from '../html.js';
import type { View } from '../view.js';
import {
  distributionTable,
  friedmanTable,
  heldFixedTable,
  pairsTable,
  rankTable,
  testColumns,
  testNote,
} from './pair-tables.js';
import { meansColumns, meansFigure, meansNote, meansTable } from './ratings.js';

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

export function factorSection(view: View): Content {
  if (view.statistics.participants < 2) return null;
  const factors = [...view.within, ...view.between].map((factor) => {
    const entries = view.means(factor);
    const inOverview = view.overviewFactors.length === 1 && view.overviewFactors[0] === factor;
    const means = !inOverview && [meansFigure(view, entries, [factor]), meansTable(view, [factor], entries)];
    return subsection(factor, [
      means,
      pairsTable(view, factor),
      heldFixedTable(view, factor),
      distributionTable(view, factor),
      rankTable(view, factor),
    ]);
  });
  return [factors, subsection('Rank tests', friedmanTable(view))];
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
