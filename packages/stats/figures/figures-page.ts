import { bullets, type Content, Markup, markup, table } from '../report/html.js';
import { STYLE } from '../report/style.js';
import { figurePlot } from './figure-plot.js';
import { type Figures, type FigureTable, isTextColumn } from './figures.js';

function tableOf(shown: FigureTable): Content {
  const columns = shown.columns.map((heading, i) => ({
    heading,
    cell: (row: string[]) => row[i] ?? '',
    text: isTextColumn(shown, i),
  }));
  return table(shown.caption, columns, shown.rows);
}

/** One HTML file that needs no script and no other file. */
export function renderFigures({ title, tables, plots, notes }: Figures): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${title}</h1>${tables.map(tableOf)}${bullets(notes)}${plots.map(figurePlot)}</main></body></html>
`.source;
}
