import { constants, getPriority, setPriority } from 'node:os';
import { InputError } from '#base';
import { Database } from '../../database/database.js';
import { type Job, type JobName, type JobReply, type JobRequest, type JobResult, jobs } from './jobs.js';

// The analysis process. It reads the database itself, so the server's thread does nothing but pass the result on.

const byName: {
  [Name in JobName]: (database: Database, request: JobRequest<Name>) => Promise<JobResult<Name>>;
} = jobs;

async function run<Name extends JobName>({ name, dataFolder, request }: Job<Name>): Promise<JobReply<Name>> {
  let database: Database | undefined;
  try {
    database = await Database.open(dataFolder);
    return { result: await byName[name](database, request) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    return { failure: error instanceof Error ? String(error.stack) : String(error) };
  } finally {
    await database?.$disconnect();
  }
}

// A station on the same computer must get the processor first.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
process.on('message', (job: Job<JobName>) => void run(job).then((reply) => process.send?.(reply)));
process.on('disconnect', () => process.exit());
