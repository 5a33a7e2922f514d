import * as Plot from '@observablehq/plot';
import type { Markup } from '../html.js';
import type { Entry, Scale } from '../view.js';
import { COLOURS, CONTROL_COLOUR, draw, rowFrame, valueAxis, zeroOf } from './frame.js';

export function meansPlot(entries: Entry[], scale: Scale): Markup {
  const rows = entries.map(({ mean, ci95, control }, y) => ({
    y,
    mean,
    low: ci95?.[0],
    high: ci95?.[1],
    colour: control ? CONTROL_COLOUR : COLOURS[0],
    fill: control ? '#ffffff' : COLOURS[0],
  }));
  return draw('Means with 95 % confidence intervals', {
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
      Plot.ruleY(rows, { y: 'y', x1: 'low', x2: 'high', stroke: 'colour', strokeWidth: 2 }),
      Plot.dot(rows, { y: 'y', x: 'mean', r: 4, stroke: 'colour', fill: 'fill' }),
    ],
  });
}
