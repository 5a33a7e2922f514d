import type { Page } from '../pages/page.js';
import { ORDERS } from '../plan/orders.js';
import type { Sequence, StoredPart } from '../study.js';
import { entriesOf, fault, type Located } from './located.js';

/**
 * Every trial must come exactly once: with its part, or alone as `part.item`. In a study without parts that is `item`,
 * and `trials` stands for all. Without a node, parts come as written.
 */
export function readSequence(node: Located | undefined, parts: StoredPart[], pages: Page[]): Sequence {
  if (!node) return { order: 'fixed', of: parts.map((_, part) => ({ part })) };
  const wholeOf = ({ name }: { name: string }): string => name || 'trials';
  const prefixOf = ({ name }: StoredPart): string => name && `${name}.`;
  const itemsOf = (part: StoredPart): string[] =>
    part.items?.map((item) => prefixOf(part) + item.name) ?? [wholeOf(part)];
  const unplaced = new Set(parts.flatMap(itemsOf));

  function readName(name: string, at: Located): Sequence {
    const page = pages.findIndex((each) => each.name === name);
    if (page >= 0) return { page };
    const part = parts.findIndex((each) => wholeOf(each) === name || itemsOf(each).includes(name));
    if (part < 0) {
      const known = [...pages, ...parts].map(wholeOf).join(', ');
      throw fault(
        at,
        `There is no page, part or listed trial "${name}".`,
        `Use ${parts[0].name ? 'PART.TRIAL' : 'a listed trial’s name'}, or one of: ${known}.`,
      );
    }
    const isWhole = wholeOf(parts[part]) === name;
    if (!(isWhole ? itemsOf(parts[part]) : [name]).every((each) => unplaced.delete(each)))
      throw fault(
        at,
        `The sequence has trials of "${name}" twice.`,
        'Name each once, and use "repetitions".',
      );
    return isWhole ? { part } : { part, item: name.slice(prefixOf(parts[part]).length) };
  }

  function read(each: Located): Sequence {
    if (typeof each.value === 'string') return readName(each.value, each);
    if (Array.isArray(each.value)) return { order: 'fixed', of: each.value.map(read) };
    const entries = entriesOf(each);
    const order = ORDERS.find((name) => entries.length === 1 && name === entries[0][0]);
    const members = order && entries[0][1].value;
    if (order && Array.isArray(members)) return { order, of: members.map(read) };
    throw fault(
      each,
      'This cannot stand in a sequence.',
      'Give a name, a list, { random: [...] } or { latin-square: [...] }.',
    );
  }

  const sequence = read(node);
  const [missing] = unplaced;
  if (missing !== undefined)
    throw fault(node, `The sequence leaves out "${missing}".`, 'Add it there, or remove it.');
  return sequence;
}

export const pagesIn = (node: Sequence): number[] =>
  'of' in node ? node.of.flatMap(pagesIn) : 'page' in node ? [node.page] : [];
