import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { oneLine } from '../exhibits/formats.js';
import { Markup } from '../html.js';
import type { Scale } from '../view.js';

/** Okabe and Ito's colours, which stay apart under colour blindness; the palest come last. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#000000',
  '#e69f00',
  '#56b4e9',
  '#999999',
];
export const CONTROL_COLOUR = '#565d66';

/** More rows than this do not fit on a printed page. */
export const MOST_PLOTTED_LISTENERS = 60;

export const MOST_PLOTTED_ROWS = 100;

export const WIDTH_PX = 760;
/** A generous width of one character, since no font can be measured here. */
export const CHARACTER_PX = 7.4;
export const LINE_PX = 13;
const LABEL_CHARACTERS = 36;

const COORDINATES = ['x', 'y', 'x1', 'x2', 'y1', 'y2', 'cx', 'cy', 'width', 'height', 'd', 'transform'];

export function draw(description: string, options: Plot.PlotOptions): Markup {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = Plot.plot({
    document,
    width: WIDTH_PX,
    style: { fontSize: '12px' },
    ariaLabel: description,
    ...options,
  });
  svg.setAttribute('role', 'img');
  for (const element of svg.querySelectorAll('*')) {
    // The plot is one image, whose parts may have no names of their own.
    const part = element.getAttribute('aria-label');
    element.removeAttribute('aria-label');
    if (part && element.parentNode === svg) element.setAttribute('data-part', part);
    // Hundredths of a pixel are enough, and halve the file.
    for (const name of COORDINATES) {
      const value = element.getAttribute(name);
      if (value) element.setAttribute(name, value.replace(/(\.\d\d)\d+/g, '$1'));
    }
  }
  return new Markup(svg.outerHTML);
}

/** Breaks after spaces and punctuation, and inside a word that is longer than a line. */
export function wrap(text: string, characters: number): string[] {
  const pieces = oneLine(text).match(new RegExp(`[^ _/-]{1,${characters}}[ _/-]?|.`, 'gu')) ?? [];
  const lines = [''];
  for (const piece of pieces) {
    const last = lines[lines.length - 1];
    if (last === '' || (last + piece).trimEnd().length <= characters) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

/** Cut in the middle, since names often differ only at their ends. The tables have them whole. */
export function shortened(text: string, characters: number): string {
  const signs = [...oneLine(text)];
  if (signs.length <= characters) return signs.join('');
  const half = Math.floor((characters - 1) / 2);
  return `${signs.slice(0, half).join('')}…${signs.slice(-half).join('')}`;
}

export function valueAxis(scale: Scale, values: (number | null)[]): Plot.ScaleOptions {
  const all = [...scale.covers, ...values.filter((value) => value !== null)];
  const low = all.reduce((a, b) => Math.min(a, b));
  const high = all.reduce((a, b) => Math.max(a, b));
  return {
    domain: low < high ? [low, high] : [low - 1, high + 1],
    nice: scale.covers.length === 0,
    label: shortened(scale.label, 60),
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: true,
    inset: 8,
  };
}

/** Category i lies at i on a continuous axis, so that marks can be set beside each other. */
export function categoryAxis(labels: string[][]): Plot.ScaleOptions {
  return {
    domain: [-0.5, labels.length - 0.5],
    ticks: labels.map((_, i) => i),
    tickFormat: (i: number) => labels[i].join('\n'),
    tickSize: 0,
    label: null,
  };
}

/** A row a label, from the top down: long names stay level and readable. */
export function rowFrame(names: string[], leastRowPx: number): Plot.PlotOptions {
  const labels = names.map((name) => wrap(shortened(name, 3 * LABEL_CHARACTERS), LABEL_CHARACTERS));
  const rowPx = labels.reduce(
    (most, lines) => Math.max(most, lines.length * LINE_PX + (lines.length > 1 ? 8 : 0)),
    leastRowPx,
  );
  const longest = labels.flat().reduce((most, line) => Math.max(most, line.length), 0);
  return {
    height: rowPx * names.length + 48,
    marginTop: 4,
    marginBottom: 44,
    marginLeft: 20 + Math.ceil(longest * CHARACTER_PX),
    y: { ...categoryAxis(labels), reverse: true },
  };
}

export const zeroOf = (scale: Scale): number[] => (scale.zero === undefined ? [] : [scale.zero]);
