import type { PairedResults, PairedScale } from '../../tasks/paired.js';
import { counted, listed } from '../../wording.js';
import {
  type Column,
  countColumn,
  decidingColumn,
  intervalColumn,
  numberColumn,
  pColumn,
  textColumn,
} from '../exhibits/columns.js';
import { fixed, isSignificant } from '../format.js';
import { type Content, markup, paragraph, subsection } from '../html.js';
import { MOST_PLOTTED_ROWS } from '../plots/frame.js';
import { meansPlot } from '../plots/means.js';
import { ciClause, MOST_SPELT } from '../prose/apa.js';
import type { View } from '../view.js';
import { nameOf, type TaskReport } from './task-report.js';

type Item = PairedScale['items'][number];

const INTERVALS =
  'Each interval was the wider, and each p the larger, of the model’s own (Wald) and one from a jackknife over listeners.';

const estimateColumns = <Row extends Omit<Item, 'role' | 'levels'>>(heading: string): Column<Row>[] => [
  countColumn('Won', (row) => row.wins),
  countColumn('Tied', (row) => row.ties),
  countColumn('Lost', (row) => row.losses),
  numberColumn(heading, (row) => row.value),
  intervalColumn('95% CI', (row) => row.ci95),
];

function scopeOf(view: View, { pooled, levels }: PairedScale): string {
  if (pooled) return 'all trials';
  const varies = Object.keys(levels).some((factor) => view.statistics.levels[factor]?.length !== 1);
  return varies ? nameOf(view, { levels }) : '';
}

function extremes(view: View, { items }: PairedScale): string | false {
  const names = items
    .filter(({ wins, ties, losses }) => ties === 0 && Math.min(wins, losses) === 0)
    .map((item) => `“${nameOf(view, item)}” ${item.wins > 0 ? 'won' : 'lost'} every pair`);
  return (
    names.length > 0 &&
    `${listed(names, 4)}. The answers set no limit to how far out such a sound lies, so read its value as “at least about this far”.`
  );
}

function scaleSection(view: View, scale: PairedScale): Content {
  const { items, pairs, origin, listeners } = scale;
  const scope = scopeOf(view, scale);
  const of = scope && `, for ${scope}`;
  const entries = items.map((item) => ({
    label: nameOf(view, item),
    mean: item.value,
    ci95: item.ci95,
    control: item.role !== 'condition',
  }));
  const axis = { label: 'Bradley-Terry value (log odds)', decimals: 2, covers: [], zero: 0 };
  const zero = `0 is ${origin === 'mean' ? 'the mean of the sounds' : 'the hidden reference'}.`;
  const warning = extremes(view, scale);
  const body = [
    warning && paragraph(warning),
    entries.length <= MOST_PLOTTED_ROWS &&
      view.exhibits.figure(`scale ${scope}`, meansPlot(entries, axis, 'Value'), `The scale${of}. ${zero}`),
    view.exhibits.table(items, {
      name: `scale ${scope}`,
      title: `Bradley-Terry scale${of}`,
      note: `From ${counted(listeners, 'listener')}. ${zero} A sound that lies 1 above another is chosen over it in 73% of their pairs.`,
      columns: [textColumn('Sound', (item) => nameOf(view, item)), ...estimateColumns('Value')],
    }),
    view.exhibits.table(pairs.tests, {
      name: `scale differences ${scope}`,
      title: `Differences on the scale${of}`,
      note: `The counts are the first sound’s in this pair; the difference draws on all pairs. ${view.correction}’s correction covers this table. Bold: p < .05.`,
      columns: [
        textColumn('First', ({ a }) => nameOf(view, items[a])),
        textColumn('Second', ({ b }) => nameOf(view, items[b])),
        ...estimateColumns('Difference'),
        pColumn('p', (pair) => pair.p),
        decidingColumn('Corrected p', (pair) => view.adjusted(pair)),
      ],
    }),
  ];
  return scope ? subsection(`For ${scope}`, body) : body;
}

function summary(view: View, scale: PairedScale): string {
  const ranked = scale.items.toSorted((a, b) => b.value - a.value);
  const [top, bottom] = [ranked[0], ranked[ranked.length - 1]].map(
    (item) => `${fixed(item.value)} for “${nameOf(view, item)}”`,
  );
  const differing = scale.pairs.tests.filter((pair) => isSignificant(view.adjusted(pair))).length;
  const scope = scopeOf(view, scale);
  return `${scope ? `For ${scope}, the` : 'The'} Bradley-Terry values ran from ${bottom} to ${top}, and ${differing} of ${counted(scale.pairs.size, 'pair')} differed significantly.`;
}

export function pairedReport(view: View, { scales }: PairedResults): TaskReport {
  const pooled = scales.filter((scale) => scale.pooled);
  const main = (pooled.length > 0 ? pooled : scales).slice(0, MOST_SPELT);
  const values = ({ items, origin }: PairedScale): Content[] =>
    items
      .filter(({ role }) => items.length <= MOST_SPELT && (origin === 'mean' || role === 'condition'))
      .map(
        (item) =>
          markup`The value of ${nameOf(view, item)} was ${fixed(item.value)}${ciClause(item.ci95, 2)}.`,
      );
  return {
    heading: 'Bradley-Terry scale',
    findings: () => main.flatMap((scale) => [summary(view, scale), extremes(view, scale)]),
    section: () => scales.map((scale) => scaleSection(view, scale)),
    analysis: [
      'Choices were scaled by the Bradley-Terry model with Firth’s penalty, a tie counting as half a win.',
      view.statistics.participants > 1 ? INTERVALS : 'Intervals and tests were the model’s own (Wald).',
      `Differences were corrected by ${view.correction}’s procedure within each scale.`,
      'What follows was done with the share of its pairs that each condition won for each listener.',
    ],
    results: () => main.map((scale) => [summary(view, scale), ...values(scale)]),
  };
}
