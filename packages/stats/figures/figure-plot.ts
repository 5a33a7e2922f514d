import * as Plot from '@observablehq/plot';
import { type Content, figure, markup } from '../report/html.js';
import { COLOURS, draw } from '../report/plots/frame.js';
import type { FigurePlot } from './figures.js';

type Axis = FigurePlot['x'];
type Series = FigurePlot['series'][number];

const BAND_COLOUR = '#dfe3e8';
const KEY_FRAME = { width: 28, height: 12, margin: 0, axis: null };

const canShow = (value: number | null | undefined, { logarithmic }: Axis): value is number =>
  typeof value === 'number' && Number.isFinite(value) && (!logarithmic || value > 0);

function tickText(value: number, { logarithmic }: Axis): string {
  const inThousands = logarithmic && value >= 1000;
  const digits = String(Number((inThousands ? value / 1000 : value).toPrecision(10)));
  return `${digits.replace(/^-/, '−')}${inThousands ? 'k' : ''}`;
}

/** 1, 2 and 5 in each decade, or the decades alone where there are many. Undefined if too few would fall inside. */
function logarithmicTicks([low, high]: number[]): number[] | undefined {
  const first = Math.floor(Math.log10(low));
  const decades = Math.ceil(Math.log10(high)) - first + 1;
  const ticks = Array.from({ length: decades }, (_, i) => 10 ** (first + i))
    .flatMap((decade) => (decades > 6 ? [decade] : [decade, 2 * decade, 5 * decade]))
    .filter((tick) => tick >= low && tick <= high);
  return ticks.length > 2 ? ticks : undefined;
}

function extentOf(axis: Axis, values: (number | null | undefined)[]): number[] {
  const shown = [...values, ...(axis.includes ?? [])].filter((value) => canShow(value, axis));
  const low = shown.reduce((a, b) => Math.min(a, b), shown[0] ?? 1);
  const high = shown.reduce((a, b) => Math.max(a, b), low);
  if (low < high) return [low, high];
  return axis.logarithmic ? [low / 2, high * 2] : [low - 1, high + 1];
}

function scaleOf(axis: Axis, values: (number | null | undefined)[]): Plot.ScaleOptions {
  const domain = axis.range ?? extentOf(axis, values);
  return {
    type: axis.logarithmic ? 'log' : 'linear',
    domain,
    nice: !axis.range && !axis.logarithmic,
    ticks: axis.ticks ?? (axis.logarithmic ? logarithmicTicks(domain) : undefined),
    label: axis.label,
    grid: true,
    inset: 8,
  };
}

/** As `text`, since a logarithmic scale drops some of the labels that a `tickFormat` makes. */
const labelsOf = (axis: Axis, { ticks }: Plot.ScaleOptions): Plot.AxisXOptions & Plot.AxisYOptions => ({
  ticks,
  text: (value: number) => tickText(value, axis),
  labelAnchor: 'center',
  labelArrow: 'none',
});

function marksOf({ style = 'line' }: Series, index: number, line: unknown[], dots = line): Plot.Markish[] {
  const stroke = COLOURS[index % COLOURS.length];
  // When the colours run out, a dotted line tells the second round from the first.
  const strokeDasharray = style === 'dashed' ? '5 4' : index >= COLOURS.length ? '1 3' : undefined;
  return [
    style === 'dots' ? null : Plot.line(line, { stroke, strokeDasharray, clip: true }),
    style.endsWith('dots') ? Plot.dot(dots, { fill: stroke, r: 3, clip: true }) : null,
  ];
}

function legendOf({ series, band }: FigurePlot): Content {
  const key = (label: string, marks: Plot.Markish[]): Content =>
    markup`<span>${draw('Key', { ...KEY_FRAME, marks })} ${label}</span>`;
  const across = [0, 1].map((x) => [x, 0]);
  const keys = series.map((each, index) => key(each.label, marksOf(each, index, across, [[0.5, 0]])));
  if (band) keys.push(key(band.label, [Plot.frame({ fill: BAND_COLOUR })]));
  return keys.length > 1 && markup`<div class="legend">${keys}</div>`;
}

export function figurePlot(plot: FigurePlot): Content {
  const { caption, x, y, series, band } = plot;
  const marks = series.flatMap((each, index) => {
    const points = each.x.map((at, i) =>
      canShow(at, x) && canShow(each.y[i], y) ? [at, each.y[i]] : [NaN, NaN],
    );
    return marksOf(each, index, points);
  });
  const shade =
    band && Plot.rect([band], { y1: 'low', y2: 'high', fill: BAND_COLOUR, fillOpacity: 0.7, clip: true });
  const xScale = scaleOf(
    x,
    series.flatMap((each) => each.x),
  );
  const yScale = scaleOf(y, [...series.flatMap((each) => each.y), band?.low, band?.high]);
  const drawn = draw(caption, {
    height: 280,
    marginTop: 10,
    marginLeft: 68,
    marginBottom: 44,
    x: xScale,
    y: yScale,
    marks: [shade, Plot.axisX(labelsOf(x, xScale)), Plot.axisY(labelsOf(y, yScale)), ...marks],
  });
  return figure([legendOf(plot), drawn], caption);
}
