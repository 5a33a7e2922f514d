import * as Plot from '@observablehq/plot';
import { sum } from '../../inference/summary.js';
import type { Markup } from '../html.js';
import { COLOURS, rowFrame } from './frame.js';
import { drawWithLegend } from './legend.js';

interface Row {
  participant: string;
  yawShares: number[];
  leastDeg: number;
  medianDeg: number;
  greatestDeg: number;
}

const BINS_A_SIDE = 30;
const SHADE = { fill: COLOURS[0], fillOpacity: 0.45 };
const MEDIAN = { fill: 'currentColor', r: 2.5 };
/** Where a row's baseline lies, and how high its peak rises, in rows. */
const BASE = 0.35;
const RISE = 0.8;

/** The outline of a histogram over the listener's range. */
function outline({ yawShares, leastDeg, greatestDeg }: Row, binDeg: number, y: number) {
  const starts = Array.from(
    { length: Math.ceil((greatestDeg + 1 - leastDeg) / binDeg) },
    (_, i) => leastDeg + i * binDeg,
  );
  const shares = starts.map((start) => sum(yawShares.slice(start + 180, start + 180 + binDeg)));
  const peak = Math.max(...shares);
  return starts.flatMap((start, i) =>
    [start, Math.min(start + binDeg, greatestDeg + 1)].map((edge) => ({
      x: edge - 0.5,
      base: y + BASE,
      top: y + BASE - (RISE * shares[i]) / peak,
    })),
  );
}

/** Left is drawn on the left, so the axis runs backwards. */
export function yawPlot(rows: Row[]): Markup {
  const farthestDeg = Math.max(...rows.flatMap(({ leastDeg, greatestDeg }) => [-leastDeg, greatestDeg]), 1);
  const binDeg = Math.ceil(farthestDeg / BINS_A_SIDE);
  const reachDeg = binDeg * BINS_A_SIDE;
  const base = (_: Row, i: number): number => i + BASE;
  const keys = [
    { label: 'Share of the time', symbol: { ...SHADE, symbol: 'square', r: 6 } as const },
    { label: 'Median, on the whole range', symbol: MEDIAN },
  ];
  return drawWithLegend('Distribution of head yaw by listener', keys, {
    ...rowFrame(
      rows.map(({ participant }) => participant),
      20,
    ),
    x: {
      domain: [reachDeg, -reachDeg],
      label: 'Yaw (degrees, positive to the left)',
      labelAnchor: 'center',
      labelArrow: 'none',
      grid: true,
      inset: 8,
    },
    marks: [
      rows.map((row, y) => Plot.areaY(outline(row, binDeg, y), { x: 'x', y1: 'base', y2: 'top', ...SHADE })),
      Plot.ruleY(rows, { y: base, x1: 'leastDeg', x2: 'greatestDeg' }),
      Plot.dot(rows, { y: base, x: 'medianDeg', ...MEDIAN }),
    ],
  });
}
