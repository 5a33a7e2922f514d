import { setImmediate as nextTurn } from 'node:timers/promises';
import { Queue } from '../queue.js';

const BATCH = 25;
/** A turn of the event loop that is shorter found next to nothing waiting. */
const IDLE_TURN_MS = 2;
/** A server that never catches up must still show its console. */
const LONGEST_WAIT_MS = 100;

const waiting = new Queue();

/** SQLite is read on the server's one thread. So the console's long reads go one at a time, behind the answers. */
export const caughtUp = (): Promise<void> =>
  waiting.run(async () => {
    const untilMs = performance.now() + LONGEST_WAIT_MS;
    for (let startMs = performance.now(); startMs < untilMs; startMs = performance.now()) {
      // The first may come before the loop has looked at its sockets.
      await nextTurn();
      await nextTurn();
      if (performance.now() - startMs < IDLE_TURN_MS) return;
    }
  });

/** Answers are served between the batches. They also keep a filter below Prisma's limit of 999 values. */
export async function* inBatches<T>(items: T[], size = BATCH): AsyncGenerator<T[]> {
  for (let first = 0; first < items.length; first += size) {
    if (items.length > size) await caughtUp();
    yield items.slice(first, first + size);
  }
}
