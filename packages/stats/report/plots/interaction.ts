import * as Plot from '@observablehq/plot';
import type { Markup } from '../html.js';
import type { View } from '../view.js';
import {
  categoryAxis,
  CHARACTER_PX,
  COLOURS,
  LINE_PX,
  rowFrame,
  shortened,
  valueAxis,
  WIDTH_PX,
  wrap,
  zeroOf,
} from './frame.js';
import { drawWithLegend } from './legend.js';

/** Shapes repeat what the colours say, for print in grey. */
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye', 'hexagon'] as const;

export const MOST_LINES = COLOURS.length;

const symbolOf = (line: number) => ({ fill: COLOURS[line], symbol: SYMBOLS[line], r: 4.5 });

/** Levels of `along` on the axis, a line for each level of `across`. It turns on its side if the names need room. */
export function interactionPlot(view: View, along: string, across: string): Markup {
  const names = view.levels(along);
  const lines = view.levels(across).map((line, j, all) =>
    names.map((level, i) => {
      const { mean, ci95 } = view.summaryAt([along, level], [across, line]);
      const shift = (j - (all.length - 1) / 2) * Math.min(0.12, 0.6 / all.length);
      return { at: i + shift, mean, low: ci95?.[0] ?? null, high: ci95?.[1] ?? null };
    }),
  );
  const values = valueAxis(
    view.scale,
    lines.flat().flatMap(({ mean, low, high }) => [mean, low, high]),
  );
  const characters = Math.floor((WIDTH_PX - 80) / names.length / CHARACTER_PX);
  const upright = names.every(
    (name) => name.length <= characters || (characters > 20 && name.length < 2 * characters),
  );
  const position = upright ? { x: 'at', y: 'mean' } : { y: 'at', x: 'mean' };
  const frame = upright
    ? {
        ...columnFrame(
          names.map((name) => wrap(name, characters)),
          along,
        ),
        y: values,
      }
    : { ...rowFrame(names, 20 + 6 * lines.length), x: values };
  const keys = view.levels(across).map((label, j) => ({ label, symbol: symbolOf(j) }));
  return drawWithLegend('Interaction plot', [{ label: across }, ...keys], {
    ...frame,
    marks: [
      (upright ? Plot.ruleY : Plot.ruleX)(zeroOf(view.scale), { strokeDasharray: '3 3' }),
      lines.map((points, j) => [
        upright
          ? Plot.ruleX(points, { x: 'at', y1: 'low', y2: 'high', stroke: COLOURS[j] })
          : Plot.ruleY(points, { y: 'at', x1: 'low', x2: 'high', stroke: COLOURS[j] }),
        Plot.line(points, { ...position, stroke: COLOURS[j] }),
        Plot.dot(points, { ...position, ...symbolOf(j) }),
      ]),
    ],
  });
}

function columnFrame(labels: string[][], factor: string): Plot.PlotOptions {
  const marginBottom = 32 + LINE_PX * Math.max(...labels.map((lines) => lines.length));
  const x = {
    ...categoryAxis(labels),
    label: shortened(factor, 90),
    labelAnchor: 'center',
    labelArrow: 'none',
  } as const;
  return { height: 280 + marginBottom, marginTop: 10, marginLeft: 56, marginBottom, x };
}
