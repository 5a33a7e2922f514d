import { fileURLToPath } from 'node:url';
import { runProgram } from './processes.js';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Runs a command as a user would, from the start of its process to the written file. */
export async function costOf(args: string[]): Promise<{ seconds: number; gigabytes: number }> {
  const hook = new URL('./report-usage.js', import.meta.url).href;
  const { stderr } = await runProgram(process.execPath, [
    '--import',
    hook,
    pathOf('../../../bin/auralab.js'),
    ...args,
  ]);
  const [seconds, gigabytes] = stderr.trim().split(/\s/).slice(-2).map(Number);
  return { seconds, gigabytes };
}
