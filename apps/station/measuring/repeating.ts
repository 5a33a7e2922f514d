import { InputError } from '#base';
import { BadTake } from './faults.js';

/** Runs `attempt` until it throws no `BadTake`. `what` begins the sentence that names each fault. */
export type Repeating = <T>(what: string, attempt: () => Promise<T>) => Promise<T>;

export const repeatingUpTo =
  (attempts: number, onFault: (fault: BadTake, message: string) => void): Repeating =>
  async (what, attempt) => {
    for (let count = 1; ; count++) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof BadTake)) throw error;
        if (count === attempts)
          throw new InputError(
            `${what} failed ${count === 1 ? 'once' : `${count} times`}. ${error.message}`,
            error.remedy,
          );
        onFault(error, `${what} is repeated. ${error.message}`);
      }
    }
  };
