import { entriesOf, fault, type Located } from '../file/located.js';
import { markdownOf, markdownOfText, plainTextOf } from './html.js';
import type { Notices } from './notices.js';

const NOTHING = /^(|~|null)$/i;

export const isNothing = ({ value }: Located): boolean =>
  value === null || (typeof value === 'string' && NOTHING.test(value.trim()));

/** A map's own keys, after those that it merges with `<<`. */
export function keysOf(node: Located): Map<string, Located> {
  const merged = (each: Located): [string, Located][] =>
    Array.isArray(each.value) ? each.value.toReversed().flatMap(merged) : [...keysOf(each)];
  const entries = entriesOf(node);
  return new Map([
    ...entries.flatMap(([key, each]) => (key === '<<' ? merged(each) : [])),
    ...entries.filter(([key]) => key !== '<<'),
  ]);
}

/** A map of the config. It knows which keys nobody has asked for, so that none is dropped unnamed. */
export class Section {
  readonly line: number;
  private readonly keys: Map<string, Located>;
  private readonly unread: Set<string>;

  /** `page` names it in notices. */
  constructor(
    node: Located,
    private readonly notices: Notices,
    public page?: string,
  ) {
    this.line = node.line;
    this.keys = new Map([...keysOf(node)].filter(([, each]) => !isNothing(each)));
    this.unread = new Set(this.keys.keys());
  }

  get(key: string): Located | undefined {
    this.unread.delete(key);
    return this.keys.get(key);
  }

  need(key: string, what: string): Located {
    const node = this.get(key);
    if (!node)
      throw fault(
        this,
        `"${key}" is missing${this.page ? ` on the page "${this.page}"` : ''}.`,
        `Add it: ${what}.`,
      );
    return node;
  }

  text(key: string): string | undefined {
    const node = this.get(key);
    if (node && typeof node.value !== 'string')
      throw fault(node, `"${key}" is no text.`, 'Put it in quotes.');
    return node && String(node.value).trim();
  }

  flag(key: string): boolean | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (/^(true|yes|on|1|false|no|off|0)$/i.test(text)) return /^(true|yes|on|1)$/i.test(text);
    throw fault(this.need(key, ''), `"${key}" cannot be "${text}".`, 'Write true or false.');
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (Number.isFinite(Number(text))) return Number(text);
    throw fault(this.need(key, ''), `"${key}" cannot be "${text}".`, 'Write a number.');
  }

  plainText(key: string): string {
    return plainTextOf(this.text(key) ?? '', this.removed);
  }

  markdown(key: string): string {
    return markdownOf(this.text(key) ?? '', this.removed);
  }

  /** `name` as a heading, and `content`. */
  titledText(heading = '#'): string {
    const name = this.plainText('name');
    return paragraphs(name && `${heading} ${markdownOfText(name)}`, this.markdown('content'));
  }

  /** The maps in a list. */
  sections(list: Located, what: string): Section[] {
    if (!Array.isArray(list.value) || list.value.some(({ value }) => !(value instanceof Map)))
      throw fault(list, `This is no list of ${what}.`, 'Start each with "- ", and indent its keys alike.');
    return list.value.map((each) => new Section(each, this.notices, this.page));
  }

  note(sentence: string): void {
    this.notices.add(sentence, this.page);
  }

  /** Names an option that is switched on, and that Auralab does not have. */
  lacks(key: string, instead: string): void {
    if (this.flag(key)) this.note(`"${key}" has no effect: ${instead}.`);
  }

  close(): void {
    for (const key of this.unread) this.note(`"${key}" has no effect: Auralab does not know this option.`);
  }

  private readonly removed = (what: string): void => this.note(`${what} is removed from the text.`);
}

export const paragraphs = (...texts: string[]): string => texts.filter(Boolean).join('\n\n');
