import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '#base';
import { packageRoot } from '../package-root.js';
import type { FromTask } from './messages.js';
import { lowerPriority, runOnlyWhenIdle } from './priority.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks.js';

export interface Supervision {
  signal?: AbortSignal;
  progress?(share: number): void;
  /** Asked at the start, and with each progress. */
  isCrowded?(): boolean;
}

const MAIN = join(packageRoot, 'dist', 'apps', 'server', 'jobs', 'task-process.js');
const KEPT_OUTPUT_CHARACTERS = 8000;
const OUT_OF_MEMORY = /out of memory|allocation failed|Cannot enlarge memory|could not allocate/i;

/** Nothing in it outlives a server: uploads, tasks' folders, and audio made for listening or for a check. */
export const scratchPath = (dataFolder: string, ...names: string[]): string =>
  join(resolve(dataFolder), 'scratch', ...names);

/** Runs a task in a process of low priority. `finish` may move what that wrote, before its folder is removed. */
export async function runTask<Name extends TaskName, Result>(
  dataFolder: string,
  { name, input, ...supervision }: { name: Name; input: TaskInput<Name> } & Supervision,
  finish: (output: TaskOutput<Name>) => Result | Promise<Result>,
): Promise<Result> {
  const folder = scratchPath(dataFolder, `task-${randomUUID()}`);
  const cwd = join(folder, 'library');
  try {
    await mkdir(cwd, { recursive: true });
    supervision.signal?.throwIfAborted();
    const child = fork(MAIN, {
      cwd,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const output = outputOf<TaskOutput<Name>>(child, supervision);
    lowerPriority(child);
    child.send({ name, input, folder });
    return await finish(await output);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Settles only when the process has ended, so that nothing writes to its folder afterwards. */
function outputOf<Output>(
  child: ChildProcess,
  { signal, progress, isCrowded }: Supervision,
): Promise<Output> {
  let last: FromTask<Output> | undefined;
  let printed = '';
  let hasGivenWay = false;
  function giveWay(): void {
    if (hasGivenWay || !isCrowded?.()) return;
    hasGivenWay = true;
    runOnlyWhenIdle(child);
  }
  giveWay();
  const kill = () => void child.kill('SIGKILL');
  signal?.addEventListener('abort', kill);
  child.stderr?.on('data', (text) => (printed = (printed + text).slice(-KEPT_OUTPUT_CHARACTERS)));
  child.on('message', (message: FromTask<Output>) => {
    if (message.type === 'progress') {
      giveWay();
      return progress?.(message.share);
    }
    last = message;
    kill();
  });
  return new Promise((done, fail) => {
    child.on('error', fail).on('close', (_, endedBy) => {
      signal?.removeEventListener('abort', kill);
      if (signal?.aborted) fail(signal.reason);
      else if (last?.type === 'done') done(last.output);
      else if (last?.type === 'refused') fail(new InputError(last.problem, last.remedy, last.place));
      else if (last?.type === 'failed') fail(crashOf(last.why, false));
      else
        fail(
          crashOf(printed || `The process ended with ${endedBy ?? child.exitCode}.`, endedBy === 'SIGKILL'),
        );
    });
  });
}

function crashOf(why: string, wasKilled: boolean): Error {
  if (!wasKilled && !OUT_OF_MEMORY.test(why)) return new Error(why);
  return new InputError(
    'The job ran out of memory, or the system ended it.',
    'Use fewer orientations or shorter responses, or close other programs.',
  );
}
