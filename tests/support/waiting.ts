import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
const GRACE_MS = 2000;

/** The first truthy value of `read`, which may throw until then. */
export async function until<T>(what: string, read: () => T | Promise<T>): Promise<NonNullable<T>> {
  let cause: unknown;
  for (const deadlineMs = performance.now() + PATIENCE_MS; performance.now() < deadlineMs; await delay(50)) {
    try {
      const value = await read();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Waited in vain for ${what}.`, { cause });
}

/** Asks a child to end, and makes it if it does not. */
export async function end(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  const deadline = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
  await once(child, 'exit');
  clearTimeout(deadline);
}
