import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import {
  BadRequestException,
  Injectable,
  type OnModuleDestroy,
  ServiceUnavailableException,
} from '@nestjs/common';
import { packageRoot } from '../../package-root.js';
import { Queue } from '../../queue.js';
import { Settings } from '../../settings.js';
import type { Job, JobName, JobReply, JobRequest, JobResult } from './jobs.js';

const ENTRY = join(packageRoot, 'dist/apps/server/results/analyst/main.js');
const IDLE_MS = 10 * 60_000;
const ENDED =
  'The analysis ended before it was done, perhaps for lack of memory. Try again, or use "auralab export".';

/** Runs jobs one by one in a process of their own, so that neither their time nor their memory touches a session. */
@Injectable()
export class AnalystService implements OnModuleDestroy {
  private child?: ChildProcess;
  private idle?: NodeJS.Timeout;
  private readonly queue = new Queue();
  private isClosed = false;

  constructor(private readonly settings: Settings) {}

  run<Name extends JobName>(name: Name, request: JobRequest<Name>): Promise<JobResult<Name>> {
    return this.queue.run(() => this.send({ name, dataFolder: this.settings.dataFolder, request }));
  }

  async onModuleDestroy(): Promise<void> {
    this.isClosed = true;
    this.stop();
    await this.queue.run(async () => {});
  }

  private async send<Name extends JobName>(job: Job<Name>): Promise<JobResult<Name>> {
    if (this.isClosed) throw new ServiceUnavailableException('The server is shutting down.');
    clearTimeout(this.idle);
    const child = this.child?.connected ? this.child : this.start();
    const reply = await new Promise<JobReply<Name>>((resolve, reject) => {
      const fail = (): void => reject(new ServiceUnavailableException(ENDED));
      child.once('exit', fail).once('message', (message: JobReply<Name>) => {
        child.off('exit', fail);
        resolve(message);
      });
      child.send(job, (error) => error && fail());
    });
    this.idle = setTimeout(() => this.stop(), IDLE_MS).unref();
    if ('refusal' in reply) throw new BadRequestException(reply.refusal);
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.result;
  }

  private start(): ChildProcess {
    this.child = fork(ENTRY, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    // A process that cannot start fails its job through `send`.
    return this.child.on('error', () => {});
  }

  private stop(): void {
    clearTimeout(this.idle);
    this.child?.kill();
    this.child = undefined;
  }
}
