// Other programs. Their memory and CPU time come from Linux's /proc.
import { type ChildProcess, execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { findTool } from '../../tests/support/tools.js';

export const runProgram = promisify(execFile);

/** The text for a row that cannot be measured, or null. `needs` maps each program to its Debian package. */
export function absence(needs: Record<string, string>): string | null {
  const missing = Object.keys(needs).filter((program) => !findTool(program));
  const packages = new Set(missing.map((program) => needs[program]));
  return missing.length > 0 ? `not measured: install ${[...packages].join(', ')}` : null;
}

const threadFiles = (pid: number | undefined, name: string): [string, string][] =>
  readdirSync(`/proc/${pid}/task`).map((id) => [id, readFileSync(`/proc/${pid}/task/${id}/${name}`, 'utf8')]);

export function cpuSecondsByThread({ pid }: ChildProcess): Map<string, number> {
  return new Map(threadFiles(pid, 'schedstat').map(([id, text]) => [id, parseInt(text) / 1e9]));
}

/** `VmRSS` is what a process has resident, and `VmHWM` the most that it has had. */
export function memoryBytes(pid: number | undefined, field: 'VmRSS' | 'VmHWM'): number {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return 1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]);
}

export function childrenOf({ pid }: ChildProcess): number[] {
  return threadFiles(pid, 'children').flatMap(([, text]) => text.match(/\d+/g)?.map(Number) ?? []);
}

/** How long its main thread was ready to run while other programs had the cores. */
export const starvedSecondsOf = ({ pid }: ChildProcess): number =>
  Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[1]) / 1e9;

/** Of the threads that it has now. */
export const cpuSecondsOf = (child: ChildProcess): number =>
  [...cpuSecondsByThread(child).values()].reduce((sum, seconds) => sum + seconds, 0);
