import { HttpException, HttpStatus } from '@nestjs/common';

const MAX_FAILURES = 10;
const WINDOW_MS = 60_000;

/** Slows the guessing of a password or a code, by counting each address's failures. */
export class Attempts {
  private readonly failures = new Map<string, { count: number; untilMs: number }>();

  /** An attempt counts as failed from its start, so that many at once cannot pass the limit. */
  async limit<T>(address: string, attempt: () => Promise<T>): Promise<T> {
    for (const [key, { untilMs }] of this.failures) if (untilMs <= Date.now()) this.failures.delete(key);
    const entry = this.failures.get(address) ?? { count: 0, untilMs: Date.now() + WINDOW_MS };
    if (entry.count >= MAX_FAILURES) {
      throw new HttpException(
        'Too many wrong attempts. Wait a minute and try again.',
        HttpStatus.TOO_MANY_REQUESTS,
      );
    }
    entry.count++;
    this.failures.set(address, entry);
    const result = await attempt();
    entry.count--;
    return result;
  }
}
