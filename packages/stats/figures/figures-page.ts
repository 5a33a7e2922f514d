import * as Plot from '@observablehq/plot';
import { bullets, type Content, figure, Markup, markup, table } from '../report/html.js';
import { COLOURS, draw } from '../report/plots/frame.js';
import { STYLE } from '../report/style.js';
import type { FigurePlot, Figures, FigureTable } from './figures.js';

const BAND_COLOUR = '#dfe3e8';
const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

function scaleOf({ label, logarithmic, range, ticks }: FigurePlot['x']): Plot.ScaleOptions {
  const frame = {
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: true,
    domain: range,
    ticks,
  } as const;
  return logarithmic ? { ...frame, type: 'log', tickFormat: '~s', inset: 8 } : { ...frame, inset: 8 };
}

function plotOf({ caption, x, y, series, band }: FigurePlot): Content {
  const marks = series.flatMap(({ style = 'line', x: xs, y: ys }, index) => {
    const points = xs.map((value, i) => [value, Number.isFinite(ys[i]) ? ys[i] : null]);
    const stroke = colourOf(index);
    const strokeDasharray = style === 'dashed' ? '5 4' : undefined;
    return [
      style === 'dots' ? null : Plot.line(points, { stroke, strokeDasharray, clip: true }),
      style.endsWith('dots') ? Plot.dot(points, { fill: stroke, r: 3, clip: true }) : null,
    ];
  });
  const shade = band && Plot.rect([band], { y1: 'low', y2: 'high', fill: BAND_COLOUR });
  const keys = series.map(({ label }, index) => ({ label, colour: colourOf(index) }));
  if (band) keys.push({ label: band.label, colour: BAND_COLOUR });
  const legend = keys.map(
    ({ label, colour }) => markup`<span><b style="color:${colour}">■</b> ${label}</span>`,
  );
  const frame = { height: 280, marginLeft: 60, marginBottom: 44, x: scaleOf(x), y: scaleOf(y) };
  const plot = draw(caption, { ...frame, marks: [shade, ...marks] });
  return figure([keys.length > 1 && markup`<div class="legend">${legend}</div>`, plot], caption);
}

function tableOf({ caption, columns, rows }: FigureTable): Content {
  const declared = columns.map((heading, i) => ({ heading, cell: (row: string[]) => row[i], text: i === 0 }));
  return table(caption, declared, rows);
}

/** One HTML file that needs no script and no other file. */
export function renderFigures({ title, tables, plots, notes }: Figures): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${title}</h1>${tables.map(tableOf)}${bullets(notes)}${plots.map(plotOf)}</main></body></html>
`.source;
}
