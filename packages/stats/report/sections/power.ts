import { MOST_LISTENERS } from '../../inference/power.js';
import { boundedColumn, type Column, countColumn, numberColumn, textColumn } from '../exhibits/columns.js';
import { namedComparisons } from '../follow-up/comparisons.js';
import { effectName, UNDEFINED } from '../format.js';
import { type Content, paragraph } from '../html.js';
import type { View } from '../view.js';

interface Need {
  name: string;
  size: number | null;
  listeners: number | null;
}

const listenersColumn: Column<Need> = {
  ...countColumn('Listeners', (row: Need) => row.listeners),
  shown: ({ size, listeners }) => (size === null ? UNDEFINED : String(listeners ?? `> ${MOST_LISTENERS}`)),
};

export function powerSection(view: View): Content {
  const { power, anova } = view.statistics;
  if (!power) return null;
  const { plannedDifference } = power;
  const comparisons = namedComparisons(view, power.comparisons).map(
    ({ test: { cohenDz, listeners }, name }): Need => ({
      name,
      size: cohenDz && Math.abs(cohenDz),
      listeners,
    }),
  );
  const effects = power.effects.map(({ partialEta2, listeners }, i): Need => ({
    name: effectName(anova[i]),
    size: partialEta2,
    listeners,
  }));
  if ([...comparisons, ...effects].every(({ size }) => size === null))
    return paragraph('There is no estimate: it needs two listeners whose differences vary.');
  const title = `Listeners needed for a power of ${Number((100 * power.target).toFixed(1))}%`;
  const truth =
    plannedDifference === null
      ? 'the true effect is the one seen here'
      : `the true difference is ${plannedDifference} and the spread is the one seen here`;
  return [
    paragraph(
      'These numbers plan a new study from this one as a pilot. Effects from a small pilot are rough, so plan for a smaller one.',
    ),
    view.exhibits.table(comparisons, {
      name: 'power',
      title: `${title}, by comparison`,
      note: `For one two-sided paired t-test at .05, uncorrected, if ${truth}.`,
      columns: [
        textColumn('Comparison', (row) => row.name),
        numberColumn('dz', (row) => row.size),
        listenersColumn,
      ],
    }),
    view.exhibits.table(effects, {
      name: 'power of effects',
      title: `${title}, by effect`,
      note: 'For the F test at .05 with Greenhouse-Geisser’s correction, if the true effect is the one seen here.',
      columns: [
        textColumn('Effect', (row) => row.name),
        boundedColumn('ηp²', (row) => row.size),
        listenersColumn,
      ],
    }),
  ];
}
