import * as Plot from '@observablehq/plot';
import type { Markup } from '../html.js';
import { COLOURS, rowFrame, valueAxis } from './frame.js';
import { drawWithLegend } from './legend.js';

const ANALYSED = { fill: COLOURS[0], symbol: 'circle', r: 4 } as const;
const LEFT_OUT = { fill: COLOURS[1], symbol: 'triangle', r: 4.5 } as const;

/** One value for each listener. */
export function listenerPlot(
  listeners: { participant: string; isAnalysed: boolean; value: number | null }[],
  label: string,
  covers: number[],
): Markup {
  const rows = listeners.map((listener, y) => ({ ...listener, y }));
  const groups = [
    { label: 'Analysed', symbol: ANALYSED, rows: rows.filter(({ isAnalysed }) => isAnalysed) },
    { label: 'Left out', symbol: LEFT_OUT, rows: rows.filter(({ isAnalysed }) => !isAnalysed) },
  ].filter((group) => group.rows.length > 0);
  const values = rows.map(({ value }) => value);
  return drawWithLegend(`${label} by listener`, groups, {
    ...rowFrame(
      rows.map(({ participant }) => participant),
      16,
    ),
    x: { ...valueAxis({ label, covers, decimals: 2 }, values), nice: true },
    marks: [
      Plot.ruleY(rows, { y: 'y', strokeOpacity: 0.07 }),
      groups.map((group) => Plot.dot(group.rows, { x: 'value', y: 'y', ...group.symbol })),
    ],
  });
}
