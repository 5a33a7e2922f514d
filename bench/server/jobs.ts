import { setTimeout as delay } from 'node:timers/promises';
import { type Job, jobSchema } from '#study';
import type { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';

/** Starts a job, and resolves once it is done. Any other end is an error. */
export async function runJob(experimenter: ConsoleClient, path: string, body: object): Promise<Job> {
  let job = jobSchema.parse(await (await experimenter.request(path, body)).json());
  while (job.state === 'queued' || job.state === 'running') {
    await delay(200);
    job = jobSchema.parse(await (await experimenter.request(`/api/jobs/${job.id}`)).json());
  }
  if (job.state !== 'done') throw new Error(`${job.title}: ${job.failure?.message ?? job.state}`);
  return job;
}
