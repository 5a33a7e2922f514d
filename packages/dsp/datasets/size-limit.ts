import { InputError } from '#base';
import { MOST_SAMPLES } from './brir-set.js';

/** Refuses a result before its memory is taken. `what` starts a sentence. */
export function requireComputable(samples: number, what: string, remedy: string): void {
  if (samples > MOST_SAMPLES) throw new InputError(`${what} would take more than 1 GB.`, remedy);
}
