import { InputError } from '#base';
import type { Table } from '#formats';
import { listed } from '#stats';
import { folded } from './layout.js';

/** The spellings of each name that has several, the most frequent first. */
function variantsIn({ rows }: Table, at: number): Map<string, string[]> {
  const counts = new Map<string, number>();
  for (const { cells } of rows) counts.set(cells[at], (counts.get(cells[at]) ?? 0) + 1);
  const spellings = new Map<string, string[]>();
  for (const [text] of [...counts].sort((a, b) => b[1] - a[1])) {
    spellings.set(folded(text), [...(spellings.get(folded(text)) ?? []), text]);
  }
  return new Map([...spellings].filter(([, each]) => each.length > 1));
}

/**
 * Makes one name, in place, of those that differ only in letter case or spaces. The design tells "a" mistyped as "A"
 * from two levels: taken as one, two levels would give a listener twice the ratings that other levels give.
 */
export function unifySpellings(source: Table, columns: number[], keepApart: boolean): string[] {
  const variants = columns.map((at) => variantsIn(source, at));
  if (variants.every((each) => each.size === 0)) return [];
  const scores = new Map<string, string[][]>();
  for (const { cells } of source.rows) {
    const key = folded(columns.map((at) => cells[at]).join('\0'));
    const own = scores.get(key) ?? [];
    own.push(cells);
    scores.set(key, own);
  }
  const sizes = new Set([...scores.values()].map((rows) => rows.length));

  return columns.flatMap((at, i) => {
    const byName = new Map<string, string[][][]>([...variants[i].keys()].map((name) => [name, []]));
    let hasPlainNames = false;
    for (const rows of scores.values()) {
      const own = byName.get(folded(rows[0][at]));
      own?.push(rows);
      hasPlainNames ||= !own;
    }
    const merged: string[] = [];
    const apart: string[] = [];
    for (const [name, own] of byName) {
      const spellings = variants[i].get(name) ?? [];
      const quoted = listed(spellings.map((each) => `"${each}"`));
      const used = own.map((rows) => new Set(rows.map((cells) => cells[at])).size);
      const isAlwaysBoth = used.every((count) => count === spellings.length);
      const isOne =
        used.every((count) => count === 1) || (sizes.size === 1 && (hasPlainNames || !isAlwaysBoth));
      if (keepApart || (!isOne && isAlwaysBoth)) apart.push(quoted);
      else if (isOne) {
        for (const cells of own.flat()) cells[at] = spellings[0];
        merged.push(quoted);
      } else {
        throw new InputError(
          `The column "${source.header[at]}" holds ${quoted}, and the design does not show whether they mean the same.`,
          'Spell them alike, or add --exact-names if they differ.',
          { line: source.rows.find(({ cells }) => cells[at] === spellings[1])?.line },
        );
      }
    }
    const about = (names: string[], verdict: string): string[] =>
      names.length > 0
        ? [`In the column ${source.header[at]}, these count as ${verdict}: ${listed(names, 5, '; ')}.`]
        : [];
    return [...about(merged, 'one name'), ...about(apart, 'different')];
  });
}
