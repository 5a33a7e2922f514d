import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { runOnlyWhenIdle } from './priority.js';

const SCHED_IDLE = '5';

test.runIf(process.platform === 'linux')('a process that gives way gets the idle policy', async () => {
  const child = spawn('cat');
  onTestFinished(() => void child.kill());
  // Field 41, by proc(5).
  const policy = () => readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ')[40];
  runOnlyWhenIdle(child);
  await expect.poll(policy, { timeout: 20_000 }).toBe(SCHED_IDLE);
});
