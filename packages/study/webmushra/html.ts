import { parseHTML } from 'linkedom';

interface HtmlNode {
  nodeType: number;
  nodeName: string;
  textContent: string | null;
  childNodes: ArrayLike<HtmlNode>;
  getAttribute?(name: string): string | null;
}
/** Told of each element that is removed although a reader might miss it. */
type OnRemoved = (what: string) => void;

const [ELEMENT, TEXT] = [1, 3];
const MAX_DEPTH = 200;
const words = (list: string): Set<string> => new Set(list.split(' '));
const UNSEEN = words('head title meta link base style template noscript');
const REMOVED = words(
  'script iframe frame object embed applet audio video img picture svg math canvas input select textarea button',
);
const BLOCKS = words('p div section article header footer main center blockquote pre form figure dl dt dd');

const escaped = (text: string): string =>
  text.replaceAll('<', '&lt;').replace(/[\\`*_[\]>|~]|=(?==)/g, '\\$&');
const childrenOf = (node: HtmlNode): HtmlNode[] => Array.from(node.childNodes);
const tagOf = (node: HtmlNode): string => node.nodeName.toLowerCase();
const block = (text: string): string => `\n\n${text}\n\n`;
const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

function parse(html: string): HtmlNode {
  const holder = parseHTML('<html></html>').document.createElement('div');
  holder.innerHTML = html;
  return holder;
}

/** Nothing of the HTML is passed on: its text is escaped, and only the marks made here are Markdown. */
export function markdownOf(html: string, onRemoved: OnRemoved): string {
  return tidy(new Writer(onRemoved).inside(parse(html), 0));
}

/** For titles and labels, which are shown as they are. */
export function plainTextOf(html: string, onRemoved: OnRemoved): string {
  function read(node: HtmlNode, depth: number): string {
    if (node.nodeType === TEXT) return node.textContent ?? '';
    if (isDropped(node, depth, onRemoved)) return '';
    const text = childrenOf(node)
      .map((each) => read(each, depth + 1))
      .join('');
    return BLOCKS.has(tagOf(node)) || /^(br|li|h\d)$/.test(tagOf(node)) ? ` ${text} ` : text;
  }
  return oneLine(/[<&]/.test(html) ? read(parse(html), 0) : html);
}

export const markdownOfText = (text: string): string => guardStart(escaped(text));

function isDropped(node: HtmlNode, depth: number, onRemoved: OnRemoved): boolean {
  if (node.nodeType !== ELEMENT || UNSEEN.has(tagOf(node))) return true;
  const isRemoved = REMOVED.has(tagOf(node)) || depth > MAX_DEPTH;
  if (isRemoved) onRemoved(`<${tagOf(node)}>`);
  return isRemoved;
}

/** Text such as "5. Excellent" must not become a list, which would number itself anew. */
const guardStart = (text: string): string =>
  text.replace(/^( ?)([#+-]|=+ ?$)/, '$1\\$2').replace(/^( ?\d+)([.)])(?= |$)/, '$1\\$2');

/** A line feed is a `<br>`, and two end a paragraph. Indentation is held as tabs until here. */
const tidy = (text: string): string =>
  text
    .replace(/ *\n */g, '\n')
    .replace(/ {2,}/g, ' ')
    .replace(/\n[\n\t]*\n/g, '\n\n')
    .trim()
    .replace(/(?<=[^\n])\n(?!\n|\t*(?:- |\d+\. |\|))/g, '\\\n')
    .replaceAll('\t', '    ');

/** Markdown sees no mark between a letter and punctuation, as in `**Note:**text`, nor where two marks meet. */
function joined(before: string, after: string): string {
  const end = before.slice(-8);
  if (/[^*\\]\*\*$/.test(end) && /^\*\*[^*]/.test(after)) return before.slice(0, -2) + after.slice(2);
  const needsBlank =
    (/[^\p{L}\p{N}*\\]\*+$/u.test(end) && /^[\p{L}\p{N}]/u.test(after)) ||
    (/[\p{L}\p{N}]$/u.test(end) && /^\*+[^\p{L}\p{N}*]/u.test(after));
  return needsBlank ? `${before} ${after}` : before + after;
}

class Writer {
  private readonly open = new Set<string>();

  constructor(private readonly onRemoved: OnRemoved) {}

  inside(node: HtmlNode, depth: number): string {
    return childrenOf(node)
      .map((each) => this.write(each, depth + 1))
      .reduce(joined, '');
  }

  private write(node: HtmlNode, depth: number): string {
    if (node.nodeType === TEXT) return markdownOfText((node.textContent ?? '').replace(/\s+/g, ' '));
    if (isDropped(node, depth, this.onRemoved))
      return tagOf(node) === 'img' ? markdownOfText(oneLine(node.getAttribute?.('alt') ?? '')) : '';
    const tag = tagOf(node);
    if (tag === 'br') return '\n';
    if (tag === 'hr') return block('---');
    if (tag === 'b' || tag === 'strong' || tag === 'u') return this.marked('**', node, depth);
    if (tag === 'i' || tag === 'em') return this.marked('*', node, depth);
    if (tag === 'ul' || tag === 'ol') return this.list(node, depth);
    if (tag === 'table') return this.table(node, depth);
    const text = this.inside(node, depth);
    if (tag === 'a') return this.link(text, node.getAttribute?.('href')?.trim());
    if (tag === 'li') return `\n- ${oneLine(text)}\n`;
    // The page's name is its only first-level heading.
    if (/^h[1-6]$/.test(tag)) return oneLine(text) && block(`${tag <= 'h3' ? '##' : '###'} ${oneLine(text)}`);
    return BLOCKS.has(tag) ? block(text) : text;
  }

  /** Markdown's marks must touch their text, and end with their line. */
  private marked(mark: string, node: HtmlNode, depth: number): string {
    if (this.open.has(mark)) return this.inside(node, depth);
    this.open.add(mark);
    const text = this.inside(node, depth);
    this.open.delete(mark);
    return text.replace(/^([ \t]*(?:- |\d+\. |#+ )?)([^\s|].*?)( *)$/gm, `$1${mark}$2${mark}$3`);
  }

  private link(text: string, address?: string): string {
    if (!address || !oneLine(text)) return text;
    if (!/^(https?:\/\/|mailto:)/i.test(address)) {
      this.onRemoved('A link that is neither http(s) nor mailto');
      return text;
    }
    const safe = address.replace(/[\s\p{Cc}()<>"'\\|]/gu, (char) =>
      /[()']/.test(char) ? `%${char.charCodeAt(0).toString(16)}` : encodeURIComponent(char),
    );
    return text.replace(/\S(.*\S)?/s, (label) => `[${oneLine(label)}](${safe})`);
  }

  private list(node: HtmlNode, depth: number): string {
    let number = 0;
    const lines = childrenOf(node).flatMap((each) => {
      const isItem = tagOf(each) === 'li';
      const text = isItem ? this.inside(each, depth + 1) : this.write(each, depth + 1);
      const own = text.split('\n').flatMap((line) => (line.trim() ? line.replace(/^ +/, '') : []));
      const marker = isItem && (tagOf(node) === 'ol' ? `${++number}. ` : '- ');
      return own.map((line, i) =>
        i === 0 && marker ? marker + line : number + i > 0 || !isItem ? `\t${line}` : line,
      );
    });
    return block(lines.join('\n').trimStart());
  }

  private table(node: HtmlNode, depth: number): string {
    const rowsIn = (holder: HtmlNode): HtmlNode[] =>
      childrenOf(holder).flatMap((each) =>
        /^t(head|body|foot)$/.test(tagOf(each)) ? childrenOf(each) : each,
      );
    const rows = rowsIn(node)
      .map((row) =>
        (tagOf(row) === 'tr' ? childrenOf(row).filter(({ nodeType }) => nodeType === ELEMENT) : [row]).map(
          (cell) => oneLine(this.write(cell, depth + 1)),
        ),
      )
      .filter((cells) => cells.some(Boolean));
    const width = Math.max(0, ...rows.map(({ length }) => length));
    if (rows.length < 2 || width < 2) return block(rows.flat().join('\n'));
    const line = (cells: string[]): string =>
      `| ${Array.from({ length: width }, (_, i) => cells[i] ?? '').join(' | ')} |`;
    return block([rows[0], new Array<string>(width).fill('---'), ...rows.slice(1)].map(line).join('\n'));
  }
}
