import { type ChildProcess, execFile } from 'node:child_process';
import { constants, setPriority } from 'node:os';

/** Answers and a station on the same computer get the processor first. */
export function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The server's own priority, which the child has inherited, is lower still.
  }
}

/**
 * Leaves a process only the time that nothing else wants, for good. Linux counts the core of a process of merely low
 * priority as taken, and has the server queue for another. Without `chrt`, the low priority stays.
 */
export function runOnlyWhenIdle({ pid }: ChildProcess): void {
  if (process.platform === 'linux' && pid !== undefined)
    execFile('chrt', ['--all-tasks', '--idle', '--pid', '0', String(pid)], () => {});
}
