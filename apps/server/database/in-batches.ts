import { setImmediate as nextTurn } from 'node:timers/promises';

const BATCH = 50;

/**
 * SQLite is read on the server's one thread, so a long list is read in batches, between which answers are served.
 * It also keeps a filter below Prisma's limit of 999 values.
 */
export async function* inBatches<T>(items: T[]): AsyncGenerator<T[]> {
  for (let first = 0; first < items.length; first += BATCH) {
    if (first > 0) await nextTurn();
    yield items.slice(first, first + BATCH);
  }
}
