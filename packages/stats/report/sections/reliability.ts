import { boundedColumn, numberColumn, textColumn } from '../exhibits/columns.js';
import { bounded } from '../format.js';
import { type Content, paragraph } from '../html.js';
import { MOST_PLOTTED_LISTENERS } from '../plots/frame.js';
import { listenerPlot } from '../plots/listeners.js';
import type { View } from '../view.js';

const AGREEMENT =
  'Agreement is the correlation, over the conditions, between a listener’s means and the mean of the other analysed listeners.';
const SPREAD =
  'The spread is the pooled standard deviation of a listener’s repeated ratings of one condition.';

export function reliabilitySection({ statistics, exhibits, scale }: View): Content {
  const { listeners: rows, icc, cronbachAlpha } = statistics.reliability;
  const has = (key: 'agreement' | 'repeatSd'): boolean => rows.some((row) => row[key] !== null);
  if (!has('agreement') && !has('repeatSd')) return null;

  const plot = (key: 'agreement' | 'repeatSd', label: string, covers: number[], caption: string): Content => {
    const sign = key === 'agreement' ? 1 : -1;
    const ranked = rows
      .map((row) => ({ ...row, value: row[key] }))
      .filter(({ value }) => value !== null)
      .sort((a, b) => sign * (Number(a.value) - Number(b.value)));
    const plotted = ranked.slice(0, MOST_PLOTTED_LISTENERS);
    const cut =
      plotted.length < ranked.length &&
      ` Of ${ranked.length} listeners, these ${plotted.length} come off worst.`;
    return plotted.length > 0 && exhibits.figure(label, listenerPlot(plotted, label, covers), [caption, cut]);
  };
  return [
    paragraph(
      'These figures describe the panel and exclude nobody: to disagree with the others is no fault.',
    ),
    icc !== null &&
      exhibits.prose('reliability', [
        [
          `Over the conditions, single listeners agreed with ICC(2,1)\u00a0=\u00a0${bounded(icc)}, and the panel’s means had a consistency of Cronbach’s α\u00a0=\u00a0${bounded(cronbachAlpha)}.`,
        ],
      ]),
    plot('agreement', 'Agreement', [0, 1], AGREEMENT),
    plot('repeatSd', 'Spread of repetitions', [0], SPREAD),
    exhibits.table(rows, {
      name: 'reliability',
      title: 'Reliability of each listener',
      note: `${AGREEMENT} It needs three conditions and ratings that differ. ${SPREAD} It needs repetitions.`,
      columns: [
        textColumn('Listener', (row) => row.participant),
        boundedColumn('Agreement r', (row) => row.agreement),
        numberColumn('Spread SD', (row) => row.repeatSd, scale.decimals),
        textColumn('Status', (row) => (row.isAnalysed ? 'analysed' : 'left out')),
      ],
    }),
  ];
}
