import * as Plot from '@observablehq/plot';
import { Markup } from '../html.js';
import { CHARACTER_PX, draw, shortened, WIDTH_PX } from './frame.js';

export interface Key {
  label: string;
  /** Without one, the key is the legend's title. */
  symbol?: Plot.DotOptions;
}

const ROW_PX = 20;
const SYMBOL_PX = 14;
const GAP_PX = 18;
const MARGIN_PX = 10;

function placed(keys: Key[]) {
  let [x, y] = [MARGIN_PX, ROW_PX / 2];
  return keys.map(({ label: whole, symbol }) => {
    const label = shortened(whole, 96);
    const indent = symbol ? SYMBOL_PX : 0;
    const width = indent + label.length * CHARACTER_PX;
    if (x > MARGIN_PX && x + width > WIDTH_PX) [x, y] = [MARGIN_PX, y + ROW_PX];
    const place = { label, symbol, x, y, indent };
    x += width + GAP_PX;
    return place;
  });
}

/** A plot with its legend above it, as an SVG that also stands alone as a file. */
export function drawWithLegend(
  description: string,
  keys: Key[],
  { marks = [], ...options }: Plot.PlotOptions,
): Markup {
  const places = placed(keys);
  const legendPx = places.length > 0 ? places[places.length - 1].y + ROW_PX : 0;
  const { height = 0, marginTop = 0, marginLeft = 0 } = options;
  const legend = places.map(({ label, symbol, x, y, indent }) => {
    const at = { frameAnchor: 'top-left', dy: y - legendPx - marginTop } as const;
    const text = { textAnchor: 'start', lineAnchor: 'middle', fontWeight: symbol ? 400 : 700 } as const;
    return [
      symbol && Plot.dot([0], { ...symbol, ...at, dx: x + 4 - marginLeft }),
      Plot.text([label], { ...at, ...text, dx: x + indent - marginLeft }),
    ];
  });
  const { source } = draw(description, {
    ...options,
    height: height + legendPx,
    marginTop: marginTop + legendPx,
    marks: [marks, legend],
  });
  // An editor reads no style sheet, and a viewer may have a dark ground.
  const root = '<svg xmlns="http://www.w3.org/2000/svg" color="#1c2024" ';
  const ground = '<rect width="100%" height="100%" fill="#ffffff"></rect>';
  return new Markup(
    source
      .replace(/ xmlns="[^"]*"/, '')
      .replace('<svg ', root)
      .replace(/<style>.*?<\/style>/s, ground)
      .replace('font-size="10"', 'font-size="12"')
      .replace('system-ui, sans-serif', 'Helvetica, Arial, sans-serif'),
  );
}
