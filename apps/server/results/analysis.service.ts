import { Injectable, NotFoundException } from '@nestjs/common';
import type { Analysis, FollowUpRequest, ScreenedListener } from '#study';
import { newToken } from '../access/secrets.js';
import { Database } from '../database/database.js';
import { Queue } from '../queue.js';
import { AnalystService } from './analyst/analyst.service.js';

const MOST_KEPT = 4;

/** The console's view of the results. It is built once for each state of a study, however many ask. */
@Injectable()
export class AnalysisService {
  /** Keeps the listeners' codes still from one answer to the next. An export draws its own. */
  private readonly codeSeed = newToken();
  private readonly kept = new Map<string, { version: string; analysis: Analysis }>();
  private readonly queue = new Queue();

  constructor(
    private readonly database: Database,
    private readonly analyst: AnalystService,
  ) {}

  /** Requests take turns, so that those which pile up behind a slow analysis share the next one. */
  get(studyId: string, followUp: FollowUpRequest): Promise<Analysis> {
    return this.queue.run(() => this.current(studyId, followUp));
  }

  async override(sessionId: string, override: ScreenedListener['overrides'][number]): Promise<void> {
    await this.database.$transaction(async (tables) => {
      if ((await tables.session.count({ where: { id: sessionId } })) === 0)
        throw new NotFoundException('There is no such session.');
      await tables.override.create({ data: { sessionId, ...override } });
    });
  }

  async digestOf(studyId: string): Promise<string> {
    const study = await this.database.study.findUnique({ where: { id: studyId }, select: { digest: true } });
    if (!study) throw new NotFoundException(`There is no study "${studyId}".`);
    return study.digest;
  }

  private async current(studyId: string, followUp: FollowUpRequest): Promise<Analysis> {
    const key = JSON.stringify([studyId, followUp]);
    const version = await this.versionOf(studyId);
    const known = this.kept.get(key);
    if (known?.version === version) return known.analysis;
    this.kept.delete(key);
    const analysis = await this.analyst.run('analysis', {
      studyId,
      followUp,
      codeSeed: `${this.codeSeed}/${studyId}`,
    });
    this.kept.set(key, { version, analysis });
    for (const old of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(old);
    return analysis;
  }

  /** Changes with every answer, override, withdrawal and fault, and with the part of a take that follows a session's last answer. */
  private async versionOf(studyId: string): Promise<string> {
    const digest = await this.digestOf(studyId);
    const sessions = await this.database.session.findMany({
      where: { studyId },
      orderBy: { number: 'asc' },
      select: { id: true, position: true, state: true, _count: { select: { overrides: true } } },
    });
    const faulty = await this.database.take.count({ where: { session: { studyId }, faults: { not: '[]' } } });
    const parts = await this.database.takePart.count({
      where: { take: { session: { studyId, state: 'finished' } } },
    });
    return JSON.stringify([digest, sessions, faulty, parts]);
  }
}
