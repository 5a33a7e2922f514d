import type { Finding } from '#study';
import type { Progress } from '../server/preparation/prepare-study.js';
import { warn } from './command.js';

/** One line that counts up, and only on a terminal, so that a failure's message stands alone in a log. */
export function countingLine(label: string): Progress {
  return (done, total) => {
    if (process.stderr.isTTY)
      process.stderr.write(done < total ? `\x1b[K${label}: ${done} of ${total}\r` : '\x1b[K');
  };
}

export function warnOfStudy({ warnings, departures }: { warnings: string[]; departures: string[] }): void {
  for (const message of [...warnings, ...departures]) warn(message);
}

const MOST_FURTHER = 4;

export function warnOfFindings(findings: Finding[]): void {
  for (const { severity, message, further, remedy } of findings) {
    const cases =
      further.length > MOST_FURTHER
        ? [...further.slice(0, MOST_FURTHER), 'There are more; --json lists them.']
        : further;
    const label = severity[0].toUpperCase() + severity.slice(1);
    process.stderr.write(`${label}: ${[message, ...cases, `Remedy: ${remedy}`].join('\n  ')}\n`);
  }
}
