import type { Place } from '#base';

// Between the server and a task's process. Both ends are this program, so nothing here is validated again.

export interface TaskContext {
  /** For what the task writes. It is removed afterwards, however the task ends; so is the working directory. */
  folder: string;
  progress(share: number): void;
}

export type FromTask<Output> =
  | { type: 'progress'; share: number }
  | { type: 'done'; output: Output }
  | { type: 'refused'; problem: string; remedy: string; place: Place }
  | { type: 'failed'; why: string };
