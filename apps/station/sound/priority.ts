import { readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';

// On Linux a priority belongs to a thread, and passes to the threads that it starts; elsewhere, to the process.
const isPerThread = process.platform === 'linux';

/** Puts this process ahead of other programs, where the system allows that. */
export function favourProcess(): void {
  try {
    const ids = isPerThread ? readdirSync('/proc/self/task').map(Number) : [process.pid];
    for (const id of ids) setPriority(id, constants.priority.PRIORITY_HIGH);
  } catch {
    // Most users lack the right, and on a quiet machine they do not need it.
  }
}

/** Keeps a worker's long computations from competing with the audio loop. */
export function unfavourThread(): void {
  if (isPerThread && getPriority() < 0) setPriority(constants.priority.PRIORITY_NORMAL);
}
