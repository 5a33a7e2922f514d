import { Document, isMap, isNode, isSeq, visit } from 'yaml';
import { documentOf, nameOf } from './value.js';

/** In the manual's style: `{ a: 1 }` and `[1, 2]`, with no line folded. */
export function write(document: Document): string {
  const text = document.toString({ lineWidth: 0 });
  const padding = new Set<number>();
  visit(documentOf(text), {
    Seq(_, { flow, range }) {
      if (flow && range && !text.slice(range[0], range[1]).includes('\n'))
        for (const at of [range[0] + 1, range[1] - 2]) if (text[at] === ' ') padding.add(at);
    },
  });
  return text.replace(/ /g, (space, at: number) => (padding.has(at) ? '' : space));
}

/** A value on one line. */
export function inline(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  if (isMap(document.contents) || isSeq(document.contents)) document.contents.flow = true;
  return write(document).trimEnd();
}

/** The text before the first top-level key, then that from each key to the next. */
function sectionsOf(text: string): Map<string | null, string> {
  const { contents } = documentOf(text);
  const keys = isMap(contents) && !contents.flow ? contents.items.map(({ key }) => key) : [];
  const starts = keys.map((key) => text.lastIndexOf('\n', (isNode(key) && key.range?.[0]) || 0) + 1);
  return new Map([
    [null, text.slice(0, starts[0])],
    ...keys.map((key, i): [string, string] => [nameOf(key), text.slice(starts[i], starts[i + 1])]),
  ]);
}

/** `after`, but with the original's own spacing in each top-level section that is as it was `before`. */
export function keepUntouched(original: string, before: string, after: string): string {
  if (original === before) return after;
  const [own, unchanged] = [sectionsOf(original), sectionsOf(before)];
  const merged = [...sectionsOf(after)]
    .map(([key, section]) => (unchanged.get(key) === section ? (own.get(key) ?? section) : section))
    .map((section) => (section === '' || section.endsWith('\n') ? section : `${section}\n`))
    .join('');
  const check = documentOf(merged);
  return check.errors.length === 0 && write(check) === after ? merged : after;
}
