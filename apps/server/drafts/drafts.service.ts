import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InputError } from '#base';
import type { Draft, DraftSummary, Job } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { StudyJobsService } from '../jobs/study-jobs.service.js';
import { Queue } from '../queue.js';
import { StudiesService } from '../studies/studies.service.js';
import { OutlineService } from './outline.service.js';
import { nextVersionOf, titleIn, withTitle } from './titles.js';

type Row = NonNullable<Awaited<ReturnType<Database['draft']['findFirst']>>>;

const CHANGED_ELSEWHERE = 'The draft was changed in another window.';

@Injectable()
export class DraftsService {
  private readonly preparing = new Queue();

  constructor(
    private readonly database: Database,
    private readonly studies: StudiesService,
    private readonly studyJobs: StudyJobsService,
    private readonly outlines: OutlineService,
    private readonly console: ConsoleGateway,
  ) {}

  async getAll(): Promise<DraftSummary[]> {
    const rows = await this.database.draft.findMany({ orderBy: { updatedAt: 'desc' } });
    return Promise.all(rows.map((row) => this.summaryOf(row)));
  }

  async get(id: string): Promise<Draft> {
    const row = await this.database.draft.findUnique({ where: { id } });
    if (!row) throw new NotFoundException('There is no such draft. It was discarded, or has become a study.');
    const where = { id: row.jobId ?? '', state: { in: ['queued', 'running'] } };
    const job = await this.database.job.findFirst({ where });
    return {
      ...(await this.summaryOf(row)),
      source: row.source,
      revision: row.revision,
      jobId: job?.id ?? null,
    };
  }

  async create(source: string, studyId?: string): Promise<Draft> {
    const { id } = await this.database.draft.create({ data: { source, studyId } });
    this.console.changed('sessions');
    return this.get(id);
  }

  /** Safe to repeat: a text that is already there is no conflict. */
  async update(id: string, { source, revision }: Pick<Draft, 'source' | 'revision'>): Promise<Draft> {
    await this.database.draft.updateMany({
      where: { id, revision },
      data: { source, revision: revision + 1 },
    });
    const draft = await this.get(id);
    if (draft.source !== source) throw new ConflictException(CHANGED_ELSEWHERE);
    return draft;
  }

  async delete(id: string): Promise<void> {
    await this.database.draft.deleteMany({ where: { id } });
    this.console.changed('sessions');
  }

  /** A study has one draft of changes, which a second request finds again. */
  async ofStudy(studyId: string): Promise<Draft> {
    const { frozen, source } = await this.studies.get(studyId);
    if (frozen)
      throw new ConflictException(
        'The study is frozen since its first session. Duplicate it to make the next version.',
      );
    const begun = await this.database.draft.findFirst({ where: { studyId } });
    return begun ? this.get(begun.id) : this.create(source, studyId);
  }

  async duplicate(studyId: string): Promise<Draft> {
    const { title, source } = await this.studies.get(studyId);
    const others = [...(await this.studies.getAll()), ...(await this.getAll())];
    const taken = others.map((each) => each.title);
    return this.create(withTitle(source, nextVersionOf(title, taken)));
  }

  /** One at a time, so that a double click finds the first job and makes no second study. */
  prepare(id: string, revision: number): Promise<Job['id']> {
    return this.preparing.run(() => this.startPreparing(id, revision));
  }

  private async startPreparing(id: string, revision: number): Promise<Job['id']> {
    const { source, title, study, jobId, revision: latest } = await this.get(id);
    if (revision !== latest) throw new ConflictException(CHANGED_ELSEWHERE);
    if (jobId) return jobId;
    const { fault } = await this.outlines.of(source);
    if (fault) throw new InputError(fault.message, 'Then prepare it again.', { line: fault.line });
    const job = await this.studyJobs.add(
      { name: title, source },
      {
        replaces: study?.id ?? null,
        onAdded: async (studyId) => {
          // What was typed in the meantime stays, as changes to the new study.
          await this.database.draft.deleteMany({ where: { id, revision } });
          await this.database.draft.updateMany({ where: { id }, data: { studyId } });
        },
      },
    );
    await this.database.draft.updateMany({ where: { id }, data: { jobId: job.id } });
    return job.id;
  }

  private async summaryOf({ id, source, studyId, updatedAt }: Row): Promise<DraftSummary> {
    const select = { id: true, frozenAt: true };
    const study = await this.database.study.findUnique({ where: { id: studyId ?? '' }, select });
    return {
      id,
      title: titleIn(source),
      updatedAt: updatedAt.toISOString(),
      study: study && { id: study.id, frozen: study.frozenAt !== null },
    };
  }
}
