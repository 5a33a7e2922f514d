import { counted } from '../../wording.js';
import { type Content, figure, Markup, markup, paragraph, table } from '../html.js';
import { type Column, type DataTable, headingOf } from './columns.js';
import { csvTable, textProse, textTable } from './formats.js';
import { latexProse, latexTable } from './latex.js';

/** A longer table starts folded on screen, so that it does not bury what follows. */
const MOST_OPEN_ROWS = 32;
/** A shorter table is printed on one page. */
const MOST_UNBROKEN_ROWS = 14;
/** Of a longer table, which would fill many printed pages, the page shows only the start. */
const MOST_SHOWN_ROWS = 100;
const START_ROWS = 20;
/** A longer table would make the page too large to send or open, and is only written as files. */
const MOST_EMBEDDED_ROWS = 1500;

const FORMATS = {
  txt: { label: 'text', type: 'text/plain' },
  csv: { label: 'CSV', type: 'text/csv' },
  tex: { label: 'LaTeX', type: 'application/x-tex' },
  svg: { label: 'SVG', type: 'image/svg+xml' },
};
type Version = [extension: keyof typeof FORMATS, content: string];

/** Numbers a report's tables and plots, and keeps each as files. The page holds those in its links, so it needs no script. */
export class Exhibits {
  /** By path. */
  readonly files: Record<string, string> = {};
  private readonly paths = new Set<string>();
  private tables = 0;
  private figures = 0;
  private scope = '';
  private prefix = '';

  /** What `make` adds has this word before its name. */
  prefixed(prefix: string, make: () => Content): Content {
    const outer = this.prefix;
    this.prefix = `${outer}${prefix} `;
    const content = make();
    this.prefix = outer;
    return content;
  }

  /** What `make` adds names this scope in its title, since it may go into a paper without its heading. */
  scoped(scope: string, make: () => Content): Content {
    this.scope = scope;
    const content = make();
    this.scope = '';
    return content;
  }

  table<Row>(rows: Row[], layout: Omit<DataTable<NoInfer<Row>>, 'rows'>): Content {
    const { name, note, columns } = layout;
    const title = this.scope ? `${layout.title} (only ${this.scope})` : layout.title;
    const data = { ...layout, title, rows };
    if (rows.length === 0) return null;
    const label = `Table ${++this.tables}`;
    const versions: Version[] = [
      ['txt', textTable(data)],
      ['csv', csvTable(data)],
      ['tex', latexTable(data)],
    ];
    const path = this.keep('tables/', name, versions);
    const isEmbedded = rows.length <= MOST_EMBEDDED_ROWS;
    const whole = isEmbedded ? 'the downloads have all' : `${path}.csv, beside the exported report, has all`;
    const start = { rows: rows.slice(0, START_ROWS), what: `the first ${START_ROWS}` };
    const excerpt = layout.excerpt ?? (rows.length > MOST_SHOWN_ROWS ? start : null);
    const shown = excerpt?.rows ?? rows;
    const cut = excerpt && ` These are ${excerpt.what} of ${rows.length} rows; ${whole}.`;
    const caption = markup`<b>${label}.</b> ${title}`;
    const content = [
      table(caption, columns.map(htmlColumn), shown),
      markup`<p class="aside"><i>Note.</i> ${note}${cut} ${isEmbedded && links(label, path, versions)}</p>`,
    ];
    const block =
      shown.length <= MOST_UNBROKEN_ROWS ? markup`<div class="exhibit">${content}</div>` : content;
    return layout.isDetail || shown.length > MOST_OPEN_ROWS
      ? markup`<details><summary>${caption} (${counted(rows.length, 'row')})</summary>${block}</details>`
      : block;
  }

  figure(name: string, svg: Markup, caption: Content): Content {
    const label = `Figure ${++this.figures}`;
    const versions: Version[] = [['svg', `${svg.source}\n`]];
    const path = this.keep('plots/', name, versions);
    return figure(
      svg,
      markup`<b>${label}.</b> ${caption}${this.scope && ` Only ${this.scope}.`} ${links(label, path, versions)}`,
    );
  }

  /** Text for a paper, a list of sentences a paragraph. */
  prose(name: string, paragraphs: Content[][]): Content {
    const joined = paragraphs
      .map((sentences) =>
        sentences.filter(Boolean).flatMap((sentence, i) => (i ? [' ', sentence] : [sentence])),
      )
      .filter((sentences) => sentences.length > 0);
    const versions: Version[] = [
      ['txt', `${joined.map(textProse).join('\n\n')}\n`],
      ['tex', `${joined.map(latexProse).join('\n\n')}\n`],
    ];
    const path = this.keep('text/', name, versions);
    return [
      joined.map(paragraph),
      markup`<p class="aside">${links(`the ${this.prefix}${name}`, path, versions)}</p>`,
    ];
  }

  /** Returns the path without an extension. Names hold users' text, of which only letters and digits are kept. */
  private keep(folder: string, name: string, versions: Version[]): string {
    const words =
      (this.prefix + name)
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .toLowerCase()
        .match(/[a-z0-9]+/g) ?? [];
    const stem = folder + words.join('-').slice(0, 80);
    let path = stem;
    for (let count = 2; this.paths.has(path); count++) path = `${stem}-${count}`;
    this.paths.add(path);
    for (const [extension, content] of versions) this.files[`${path}.${extension}`] = content;
    return path;
  }
}

const htmlColumn = <Row>(column: Column<Row>) => ({
  heading: headingOf(column),
  text: column.isText,
  cell: (row: Row) => (column.isBold?.(row) ? markup`<b>${column.shown(row)}</b>` : column.shown(row)),
});

function links(what: string, path: string, versions: Version[]): Markup {
  const anchors = versions.map(([extension, content]) => {
    const { label, type } = FORMATS[extension];
    const encoded = content.replace(/[\p{Cc}%#&<>"'\ufeff]/gu, (sign) =>
      sign === "'" ? '%27' : encodeURIComponent(sign),
    );
    const address = new Markup(`data:${type};charset=utf-8,${encoded}`);
    const file = `${path.split('/').at(-1)}.${extension}`;
    return markup` <a download="${file}" aria-label="Download ${what} as ${label}" href="${address}">${label}</a>`;
  });
  return markup`<span class="downloads">Download:${anchors}</span>`;
}
