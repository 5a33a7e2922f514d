import type { LoggerService } from '@nestjs/common';

function textOf(part: unknown): string {
  if (!(part instanceof Error)) return String(part);
  // Not its other properties, among which may be a request's whole body.
  const own = part.stack ?? part.message;
  return part.cause instanceof Error ? `${own}\nCaused by ${part.cause.stack}` : own;
}

/** Prisma and `JSON.parse` quote the values that they stumble on, which may be a participant's name or answer. */
const withoutValues = (text: string): string => text.replace(/".*"/g, '"…"');

function write(...parts: unknown[]): void {
  const text = parts.filter((part) => part !== undefined).map(textOf);
  process.stderr.write(`${new Date().toISOString()} ${withoutValues(text.join('\n'))}\n`);
}

/** All that the server logs goes through here: faults and warnings, on standard error. */
export const privateLog: LoggerService = { log() {}, warn: write, error: write, fatal: write };
