import * as Plot from '@observablehq/plot';
import { summarise } from '../../inference/summary.js';
import type { Markup } from '../html.js';
import { type Entry, quartilesOf, type Scale } from '../view.js';
import { COLOURS, CONTROL_COLOUR, rowFrame, valueAxis, zeroOf } from './frame.js';
import { drawWithLegend } from './legend.js';

/** More dots would only blacken the row and swell the file. */
export const dotsPerRow = (rows: number): number => Math.min(400, Math.floor(5000 / rows));
const BOX = { fill: '#f1f4f8', stroke: 'currentColor' };
const HALF_BOX = 0.32;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Tukey's box: the whiskers end at the last ratings within 1.5 interquartile ranges of it. */
export function boxOf(sorted: Float64Array, ituQuartiles = false) {
  const summary = summarise(sorted);
  const [q1, q3] = quartilesOf(summary, ituQuartiles) ?? [null, null];
  const reach = 1.5 * (Number(q3) - Number(q1));
  const inside = sorted.filter((rating) => rating >= Number(q1) - reach && rating <= Number(q3) + reach);
  return { q1, median: summary.median, q3, low: inside[0], high: inside[inside.length - 1] };
}

/** Evenly spaced by rank, so that the least and the greatest stay. */
function thinned(sorted: Float64Array, most: number): number[] {
  if (sorted.length <= most) return [...sorted];
  return Array.from({ length: most }, (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (most - 1))]);
}

/** `ratings` are sorted. */
export function boxPlot(entries: (Entry & { ratings: Float64Array })[], scale: Scale): Markup {
  const boxes = entries.map(({ ratings }, y) => ({
    y,
    top: y - HALF_BOX,
    bottom: y + HALF_BOX,
    ...boxOf(ratings, scale.ituQuartiles),
  }));
  const dots = entries.map(({ ratings, control }, y) =>
    Plot.dot(thinned(ratings, dotsPerRow(entries.length)), {
      x: (rating: number) => rating,
      y: (_: number, i: number) => y + 1.7 * HALF_BOX * (((0.5 + i * GOLDEN_RATIO) % 1) - 0.5),
      r: 2,
      fill: control ? CONTROL_COLOUR : COLOURS[0],
      fillOpacity: ratings.length > 100 ? 0.28 : 0.5,
    }),
  );
  const keys = [
    { label: 'Quartiles and median', symbol: { ...BOX, symbol: 'square', r: 6, strokeWidth: 1 } as const },
    { label: 'Single rating', symbol: { r: 3, fill: COLOURS[0] } },
  ];
  if (entries.some(({ control }) => control)) {
    keys.push({ label: 'Of a hidden reference or anchor', symbol: { r: 3, fill: CONTROL_COLOUR } });
  }
  return drawWithLegend('Box plots with the single ratings', keys, {
    ...rowFrame(
      entries.map((entry) => entry.label),
      32,
    ),
    x: valueAxis(
      scale,
      entries.flatMap(({ ratings }) => [ratings[0], ratings[ratings.length - 1]]),
    ),
    marks: [
      Plot.ruleX(zeroOf(scale), { strokeDasharray: '3 3' }),
      Plot.ruleY(boxes, { y: 'y', x1: 'low', x2: 'high' }),
      Plot.rect(boxes, {
        x1: 'q1',
        x2: 'q3',
        y1: 'top',
        y2: 'bottom',
        ...BOX,
      }),
      dots,
      Plot.ruleX(boxes, { x: 'median', y1: 'top', y2: 'bottom', strokeWidth: 2.5 }),
    ],
  });
}
