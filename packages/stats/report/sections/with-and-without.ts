import { analyse, type AnalysisOptions } from '../../analyse.js';
import type { AdjustedP, AnovaEffect, BasicResults, LevelSummary } from '../../statistics.js';
import { cellName, counted, listed } from '../../wording.js';
import {
  boundedColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  textColumn,
} from '../exhibits/columns.js';
import { correctedP, effectName, isSignificant } from '../format.js';
import { type Content, subsection } from '../html.js';
import type { View } from '../view.js';

/** The same analysis on two panels, which differ in `subject`. */
interface Sides {
  /** Ends the names of the files. */
  name: string;
  subject: string;
  without: BasicResults;
  with: BasicResults;
}
const SIDES = ['without', 'with'] as const;

/** The analysis beside the one that other decisions on the listeners would give. */
export function withAndWithout(view: View, options: AnalysisOptions): Content {
  const { statistics, table } = view;
  const { withExcluded, withoutExcluded, overrides, listeners } = statistics;
  const name = 'with and without';
  const all: Sides[] = [];
  if (withExcluded)
    all.push({ name, subject: 'the excluded listeners', without: statistics, with: withExcluded });
  if (withoutExcluded)
    all.push({ name, subject: 'those who fail the screening', without: withoutExcluded, with: statistics });
  if (overrides.length > 0) {
    const byRule = analyse(table, { ...options, overrides: [], resamples: 0 });
    if (JSON.stringify(byRule.listeners.analysed) !== JSON.stringify(listeners.analysed))
      all.push({ name: `${name} overrides`, subject: 'the overrides', without: byRule, with: statistics });
  }
  return all.map((sides) => {
    const sizes = `Without ${sides.subject}, the analysis has ${counted(sides.without.participants, 'listener')}; with them, ${sides.with.participants}.`;
    return subsection(`With and without ${sides.subject}`, [
      view.exhibits.prose(sides.name, [[sizes, ...verdicts(view, sides)]]),
      effects(view, sides),
      means(view, sides),
    ]);
  });
}

/** Whether each is significant, by its name. */
function decisions(view: View, { anova, pairwise, againstZero, againstReference }: BasicResults) {
  const isFound = (test: AdjustedP): boolean => isSignificant(view.adjusted(test));
  const cells = (againstZero ?? againstReference)?.tests ?? [];
  return [
    new Map(anova.map((effect) => [effectName(effect), isSignificant(correctedP(effect))])),
    new Map(pairwise.map((test) => [`“${test.a}” against “${test.b}”`, isFound(test)])),
    new Map(cells.map((test) => [`“${cellName(test)}”`, isFound(test)])),
  ];
}

function verdicts(view: View, sides: Sides): string[] {
  const [first, second] = SIDES.map((side) => decisions(view, sides[side]));
  const kinds = [
    'effects',
    `pairs of ${view.statistics.design.within[0]}`,
    'comparisons with the hidden reference',
  ];
  return kinds.flatMap((kind, i) => {
    const shared = [...first[i].keys()].filter((name) => second[i].has(name));
    if (shared.length === 0) return [];
    const changed = shared.filter((name) => first[i].get(name) !== second[i].get(name));
    return changed.length > 0
      ? `Of the ${kind}, significance changes for ${listed(changed, 10, '; ')}.`
      : `The same ${kind} are significant either way.`;
  });
}

function effects(view: View, sides: Sides): Content {
  type Row = Record<(typeof SIDES)[number], AnovaEffect>;
  const rows = sides.without.anova.flatMap((without): Row[] => {
    const other = sides.with.anova.find(({ effect }) => effect === without.effect);
    return other ? [{ without, with: other }] : [];
  });
  return view.exhibits.table(rows, {
    name: `anova ${sides.name}`,
    title: `Analysis of variance without and with ${sides.subject}`,
    note: 'p is Greenhouse-Geisser’s, and η² is partial. Bold: p < .05.',
    columns: [
      textColumn('Effect', (row) => effectName(row.without)),
      ...SIDES.flatMap((side) => [
        numberColumn(`F ${side}`, (row: Row) => row[side].F),
        decidingColumn(`p ${side}`, (row: Row) => correctedP(row[side])),
        boundedColumn(`η² ${side}`, (row: Row) => row[side].partialEta2),
      ]),
    ],
  });
}

function means(view: View, sides: Sides): Content {
  const factor = view.statistics.design.within.at(0);
  if (factor === undefined) return null;
  const at = (side: (typeof SIDES)[number], level: string): LevelSummary | undefined =>
    sides[side].descriptives.find((each) => each.level === level);
  const { decimals } = view.scale;
  return view.exhibits.table(view.levels(factor), {
    name: `means ${sides.name}`,
    title: `Means without and with ${sides.subject}`,
    note: 'Each listener counts once, with the mean of their ratings.',
    columns: [
      textColumn(factor, (level) => level),
      ...SIDES.flatMap((side) => [
        numberColumn(`Mean ${side}`, (level: string) => at(side, level)?.mean ?? null, decimals),
        intervalColumn(`95% CI ${side}`, (level: string) => at(side, level)?.ci95 ?? null, decimals),
      ]),
    ],
  });
}
