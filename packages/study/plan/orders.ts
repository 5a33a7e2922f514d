import type { Random } from '#base';

export const ORDERS = ['random', 'fixed', 'latin-square'] as const;
export type Order = (typeof ORDERS)[number];

/**
 * A row of a balanced Latin square (Williams 1949): 0, 1, n-1, 2, n-2, ..., shifted by the row's number. Over n rows,
 * each item takes each place, and follows each other item, equally often. An odd n needs the mirrored rows as well.
 */
function williamsRow(size: number, row: number): number[] {
  const places = Array.from({ length: size }, (_, i) => (row + (i % 2 ? (i + 1) / 2 : size - i / 2)) % size);
  return size % 2 === 1 && Math.floor(row / size) % 2 === 1 ? places.toReversed() : places;
}

export function arrange<T>(items: T[], order: Order, random: Random, row: number): T[] {
  if (order === 'random') return random.shuffled(items);
  return order === 'fixed' ? items : williamsRow(items.length, row).map((place) => items[place]);
}
