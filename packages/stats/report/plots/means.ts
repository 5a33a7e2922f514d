import * as Plot from '@observablehq/plot';
import type { Markup } from '../html.js';
import type { Entry, Scale } from '../view.js';
import { COLOURS, CONTROL_COLOUR, rowFrame, valueAxis, zeroOf } from './frame.js';
import { drawWithLegend } from './legend.js';

const CONDITION = { r: 4, stroke: COLOURS[0], fill: COLOURS[0] };
const CONTROL = { r: 4, stroke: CONTROL_COLOUR, fill: '#ffffff' };

type Plotted = Pick<Entry, 'label' | 'mean' | 'ci95'> & { control?: boolean };

/** `noun` names the dots where they are no means. */
export function meansPlot(entries: Plotted[], scale: Scale, noun = 'Mean'): Markup {
  const rows = entries.map(({ mean, ci95, control }, y) => ({
    y,
    mean,
    low: ci95?.[0],
    high: ci95?.[1],
    ...(control ? CONTROL : CONDITION),
  }));
  const what = entries.some(({ ci95 }) => ci95) ? `${noun} with 95% confidence interval` : noun;
  const keys = [{ label: what, symbol: CONDITION }];
  if (entries.some(({ control }) => control))
    keys.push({ label: 'Hidden reference or anchor', symbol: CONTROL });
  return drawWithLegend(`${noun === 'Mean' ? 'Means' : noun} with 95% confidence intervals`, keys, {
    ...rowFrame(
      entries.map((entry) => entry.label),
      24,
    ),
    x: valueAxis(
      scale,
      entries.flatMap((entry) => entry.ci95 ?? entry.mean),
    ),
    color: { type: 'identity' },
    marks: [
      Plot.ruleY(rows, { y: 'y', strokeOpacity: 0.07 }),
      Plot.ruleX(zeroOf(scale), { strokeDasharray: '3 3' }),
      Plot.ruleY(rows, { y: 'y', x1: 'low', x2: 'high', stroke: 'stroke', strokeWidth: 2 }),
      Plot.dot(rows, { y: 'y', x: 'mean', r: CONDITION.r, stroke: 'stroke', fill: 'fill' }),
    ],
  });
}
