/** Text that is already HTML. Everything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | null | false | Content[];

function serialise(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(serialise).join('');
  if (content === null || content === false) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(strings.reduce((source, string, i) => source + serialise(contents[i - 1]) + string));
}

export const paragraph = (text: Content): Markup => markup`<p>${text}</p>`;

export const bullets = (items: Content[]): Content =>
  items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

export const isEmpty = (content: Content): boolean => serialise(content) === '';

/** Nothing if the body is empty. */
export const subsection = (heading: string, body: Content): Content =>
  !isEmpty(body) && markup`<h3>${heading}</h3>\n${body}`;

export interface Column<Row> {
  heading: Content;
  cell(row: Row): Content;
  /** Set flush left and free to wrap; other columns hold numbers. */
  text?: boolean;
}

export function table<Row>(caption: Content, columns: Column<Row>[], rows: Row[]): Content {
  if (rows.length === 0) return null;
  const style = (column: Column<Row>): Content => column.text === true && markup` class="text"`;
  const head = columns.map((column) => markup`<th scope="col"${style(column)}>${column.heading}</th>`);
  const body = rows.map(
    (row) =>
      markup`<tr>${columns.map((column) => markup`<td${style(column)}>${column.cell(row)}</td>`)}</tr>\n`,
  );
  return markup`<div class="table" tabindex="0"><table><caption>${caption}</caption>
<thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const figure = (plot: Content, caption: Content): Markup =>
  markup`<figure>${plot}<figcaption>${caption}</figcaption></figure>`;

/** Users' text is escaped in markup, so every tag that is found there is one of ours. */
export function convert(
  sentence: Content,
  text: (plain: string) => string,
  tag: (source: string) => string,
): string {
  const unescaped = (source: string): string =>
    source.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
  return serialise(sentence)
    .split(/(<[^>]*>)/)
    .map((piece, i) => (i % 2 ? tag(piece) : text(unescaped(piece))))
    .join('');
}
