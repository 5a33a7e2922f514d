// The main module of a task's process.
import { writeFileSync } from 'node:fs';
import { InputError } from '#base';
import type { FromTask } from './messages.js';
import { type TaskName, tasks } from './tasks.js';

const PROGRESS_EVERY_MS = 200;
const serverPid = process.ppid;
let toldMs = 0;

const tell = (message: FromTask<unknown>): void => void process.send?.(message);

function progress(share: number): void {
  if (performance.now() - toldMs < PROGRESS_EVERY_MS) return;
  toldMs = performance.now();
  // A long computation hears no event, so it looks here whether the server still lives.
  if (process.ppid !== serverPid) process.exit(1);
  if (Number.isFinite(share)) tell({ type: 'progress', share });
}

function faultOf(error: unknown): FromTask<never> {
  if (error instanceof InputError)
    return { type: 'refused', problem: error.problem, remedy: error.remedy, place: error.place };
  return { type: 'failed', why: (error instanceof Error && error.stack) || String(error) };
}

try {
  writeFileSync('/proc/self/oom_score_adj', '1000');
} catch {
  // Only Linux can be told to end this process first when memory runs out.
}

process.once('disconnect', () => process.exit());
process.once('message', async ({ name, input, folder }: { name: TaskName; input: never; folder: string }) => {
  try {
    const task = await tasks[name]();
    tell({ type: 'done', output: await task(input, { folder, progress }) });
  } catch (error) {
    tell(faultOf(error));
  }
});
