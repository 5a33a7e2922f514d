import { entriesOf, fault, type Located } from './located.js';

/** The export's own columns. */
export const RESERVED_COLUMNS = ['participant', 'role', 'repetition', 'rating', 'fault', 'simulated'];
const NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;

const keyOf = (node: Located): { line: number } => ({ line: node.keyLine ?? node.line });

/** The entries of a map whose keys the author has chosen. `noun` is what they name. */
export function namedEntries(node: Located | undefined, noun: string): [string, Located][] {
  const entries = entriesOf(node);
  for (const [name, each] of entries) {
    if (!NAME.test(name))
      throw fault(
        keyOf(each),
        `"${name}" cannot name a ${noun}.`,
        'Start with a letter, and use letters, digits, - and _.',
      );
  }
  return entries;
}

/** The same for names that become columns of the export. */
export function namedColumns(node: Located | undefined, noun: string): [string, Located][] {
  const entries = namedEntries(node, noun);
  for (const [name, each] of entries) {
    if (RESERVED_COLUMNS.includes(name.toLowerCase()) || name in Object.prototype)
      throw fault(keyOf(each), `The name "${name}" is reserved.`, `Give the ${noun} another name.`);
  }
  return entries;
}
