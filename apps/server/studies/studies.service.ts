import { Injectable, NotFoundException } from '@nestjs/common';
import { expectedDurationS, type StudyDetail, type StudySummary, trainingCount, trialCount } from '#study';
import { Database } from '../database/database.js';
import { caughtUp } from '../database/in-batches.js';
import { hasSimulatedMaterial } from '../preparation/prepared-study.js';
import { readPrepared } from './study-records.js';

@Injectable()
export class StudiesService {
  constructor(private readonly database: Database) {}

  async getAll(): Promise<StudySummary[]> {
    const details = await this.details({});
    return details.map(({ id, title, method, trials, simulatedMaterial, frozen, sessions }) => ({
      id,
      title,
      method,
      trials,
      simulatedMaterial,
      frozen,
      sessions,
    }));
  }

  async get(id: string): Promise<StudyDetail> {
    const [detail] = await this.details({ id });
    if (!detail) throw new NotFoundException('There is no such study.');
    return detail;
  }

  private async details(where: { id?: string }): Promise<StudyDetail[]> {
    await caughtUp();
    const rows = await this.database.study.findMany({
      where,
      orderBy: { createdAt: 'asc' },
      include: { sessions: { select: { state: true } } },
    });
    return rows.map((row) => {
      const prepared = readPrepared(row);
      const { study } = prepared;
      return {
        id: row.id,
        title: study.title,
        method: study.method,
        trials: trialCount(study),
        simulatedMaterial: hasSimulatedMaterial(prepared),
        frozen: row.frozenAt !== null,
        sessions: {
          finished: row.sessions.filter(({ state }) => state === 'finished').length,
          total: row.sessions.length,
        },
        factors: study.factors,
        repetitions: study.repetitions,
        trainingTrials: trainingCount(study),
        expectedDurationS: expectedDurationS(study, prepared.stimuli),
        groups: study.groups ?? null,
        parts: study.parts?.map(({ name }) => name) ?? [],
        warnings: [...prepared.warnings, ...prepared.departures],
        source: row.source,
      };
    });
  }
}
