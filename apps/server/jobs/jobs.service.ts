import { Injectable, Logger, NotFoundException, type OnModuleDestroy } from '@nestjs/common';
import { InputError } from '#base';
import { type Job, type JobOutcome, jobSchema } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { DISK_FAULT, isDiskFault } from '../database/disk-fault.js';
import type { Supervision } from './run-task.js';

export interface JobPlan {
  kind: string;
  title: string;
  /** Each queue runs one job at a time, in order. There are two, so that an import need not wait for a synthesis. A recording waits for neither. */
  queue: 'files' | 'computing' | 'none';
  /** Whether it needs this library entry or upload, which then cannot be deleted. */
  needs(id: string): boolean;
  run(supervision: Required<Supervision>): Promise<JobOutcome>;
}

interface OpenJob {
  plan: JobPlan;
  abort: AbortController;
  started: boolean;
  progress: number | null;
  ended?: Promise<void>;
}

const KEPT_JOBS = 200;
/** Beside fewer tablets a job keeps its small share, so that other programs cannot starve it. */
const CROWD = 100;
const UNFINISHED = { in: ['queued', 'running'] };
const CUT_OFF: JobOutcome = {
  failure: { message: 'The server stopped before this job was done. Start it again.' },
};

@Injectable()
export class JobsService implements OnModuleDestroy {
  private readonly open = new Map<string, OpenJob>();
  /** The ends that a full disk did not take. Such a job must not seem to run for ever. */
  private readonly unsaved = new Map<string, { state: Job['state']; outcome: string }>();
  private readonly queues = { files: Promise.resolve(), computing: Promise.resolve() };
  private readonly logger = new Logger('Jobs');
  private isClosing = false;

  constructor(
    private readonly database: Database,
    private readonly console: ConsoleGateway,
  ) {}

  async getAll(): Promise<Job[]> {
    const rows = await this.database.job.findMany({ orderBy: { createdAt: 'desc' } });
    return rows.map((row) => this.viewOf(row));
  }

  async get(id: string): Promise<Job> {
    const row = await this.database.job.findUnique({ where: { id } });
    if (!row) throw new NotFoundException('There is no such job.');
    return this.viewOf(row);
  }

  async start(plan: JobPlan): Promise<Job> {
    await this.forgetOld();
    const row = await this.database.job.create({
      data: { kind: plan.kind, title: plan.title, state: 'queued' },
    });
    const job: OpenJob = { plan, abort: new AbortController(), started: false, progress: null };
    this.open.set(row.id, job);
    job.ended = (plan.queue === 'none' ? Promise.resolve() : this.queues[plan.queue])
      .then(() => this.run(row.id, job))
      .catch((error: unknown) => this.logger.error(error));
    if (plan.queue !== 'none') this.queues[plan.queue] = job.ended;
    this.console.changed('jobs');
    return this.viewOf(row);
  }

  /** Resolves when the job has ended. One that is already storing its result goes through. */
  async cancel(id: string): Promise<void> {
    const job = this.open.get(id);
    if (!job) return void (await this.get(id));
    job.abort.abort();
    await (job.started ? job.ended : this.end(id, ...this.interruption()));
  }

  /** The title of an unfinished job that needs this entry or upload. */
  needing(id: string, kind?: string): string | undefined {
    const plans = [...this.open.values()].map(({ plan }) => plan);
    return plans.find((plan) => plan.kind === (kind ?? plan.kind) && plan.needs(id))?.title;
  }

  /** For the start of a server: what is unfinished then was cut off. */
  async failUnfinished(): Promise<void> {
    const data = { state: 'failed', outcome: JSON.stringify(CUT_OFF) };
    await this.database.job.updateMany({ where: { state: UNFINISHED }, data });
  }

  async onModuleDestroy(): Promise<void> {
    this.isClosing = true;
    await Promise.all([...this.open.keys()].map((id) => this.cancel(id)));
  }

  private async run(id: string, job: OpenJob): Promise<void> {
    const { signal } = job.abort;
    if (signal.aborted) return;
    job.started = true;
    const progress = (share: number) => this.console.progress(id, (job.progress = share));
    const isCrowded = () => this.console.tabletCount >= CROWD;
    try {
      await this.database.job.update({ where: { id }, data: { state: 'running' } });
      this.console.changed('jobs');
      await this.end(id, 'done', await job.plan.run({ signal, progress, isCrowded }));
    } catch (error) {
      if (signal.aborted) await this.end(id, ...this.interruption());
      else await this.end(id, 'failed', { failure: this.failureOf(error) });
    }
  }

  private interruption(): [Job['state'], JobOutcome] {
    return this.isClosing ? ['failed', CUT_OFF] : ['cancelled', {}];
  }

  private failureOf(error: unknown): JobOutcome['failure'] {
    if (error instanceof InputError) return { message: error.message, line: error.place.line };
    if (isDiskFault(error)) return { message: DISK_FAULT };
    this.logger.error(error);
    const [cause] = (error instanceof Error ? error.message : String(error)).trim().split('\n');
    return { message: `The job failed unexpectedly (${cause}). The server's output has the details.` };
  }

  private async end(id: string, state: Job['state'], outcome: JobOutcome): Promise<void> {
    this.open.delete(id);
    const data = { state, outcome: JSON.stringify(outcome) };
    await this.database.job.update({ where: { id }, data }).catch(() => this.unsaved.set(id, data));
    this.console.changed('jobs');
  }

  private async forgetOld(): Promise<void> {
    const where = { NOT: { state: UNFINISHED } };
    const oldest = await this.database.job.findFirst({
      where,
      orderBy: { createdAt: 'desc' },
      skip: KEPT_JOBS,
    });
    if (oldest)
      await this.database.job.deleteMany({ where: { ...where, createdAt: { lte: oldest.createdAt } } });
  }

  private viewOf(stored: { id: string; outcome: string }): Job {
    const { outcome, ...row } = { ...stored, ...this.unsaved.get(stored.id) };
    return jobSchema.parse({
      ...row,
      ...JSON.parse(outcome),
      progress: this.open.get(row.id)?.progress ?? null,
    });
  }
}
