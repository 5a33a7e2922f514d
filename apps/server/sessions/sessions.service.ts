import { Injectable, NotFoundException } from '@nestjs/common';
import type { z } from 'zod';
import { isTestTrial, planSession, type sessionCreateSchema, type SessionSummary } from '#study';
import { newToken } from '../access/secrets.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import type { Session, Station } from '../database/generated/client.js';
import { StationsService } from '../stations/stations.service.js';
import { readPrepared } from '../studies/study-records.js';
import { LiveSessionsService } from './live-sessions.service.js';
import { readPlan, sessionStateSchema } from './session-record.js';

@Injectable()
export class SessionsService {
  constructor(
    private readonly database: Database,
    private readonly live: LiveSessionsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  getAll(studyId: string): Promise<SessionSummary[]> {
    return this.summaries({ studyId });
  }

  /** Freezes the study, in the same transaction that draws the plan from it. */
  async create(studyId: string, request: z.output<typeof sessionCreateSchema>): Promise<SessionSummary> {
    const { stationId, simulated, participant, seed = newToken() } = request;
    const { id } = await this.database.$transaction(async (tables) => {
      await tables.study.updateMany({
        where: { id: studyId, frozenAt: null },
        data: { frozenAt: new Date() },
      });
      const study = await tables.study.findUnique({ where: { id: studyId } });
      if (!study) throw new NotFoundException('There is no such study.');
      if (!(await tables.station.findUnique({ where: { id: stationId } }))) {
        throw new NotFoundException('There is no such station.');
      }
      const last = await tables.session.findFirst({
        where: { studyId },
        orderBy: { number: 'desc' },
        select: { number: true },
      });
      return tables.session.create({
        data: {
          study: { connect: { id: studyId } },
          station: { connect: { id: stationId } },
          participant: { create: { name: participant.name || null, contact: participant.contact || null } },
          number: (last?.number ?? 0) + 1,
          simulated,
          seed,
          plan: JSON.stringify(planSession(readPrepared(study).study, seed)),
        },
      });
    });
    this.consoles.changed('sessions');
    return (await this.summaries({ id }))[0];
  }

  private async summaries(where: { studyId?: string; id?: string }): Promise<SessionSummary[]> {
    const rows = await this.database.session.findMany({
      where,
      orderBy: { number: 'asc' },
      include: {
        participant: { select: { name: true } },
        station: true,
        trials: { where: { faults: { not: '[]' }, answeredAt: { not: null } }, select: { position: true } },
      },
    });
    return rows.map((row) => {
      const plan = readPlan(row);
      const step = plan[row.position];
      const state = sessionStateSchema.parse(row.state);
      return {
        id: row.id,
        studyId: row.studyId,
        stationId: row.stationId,
        number: row.number,
        participantName: row.participant.name,
        simulated: row.simulated,
        state,
        step: state === 'declined' ? state : step.kind === 'trial' && step.training ? 'training' : step.kind,
        answered: plan.slice(0, row.position).filter(isTestTrial).length,
        trials: plan.filter(isTestTrial).length,
        tabletConnected: this.live.find(row.id) !== undefined,
        problem: state === 'running' ? this.problemOf(row, row.station) : null,
        faultyTrials: row.trials.filter(({ position }) => isTestTrial(plan[position])).length,
      };
    });
  }

  private problemOf(session: Session, station: Station): string | null {
    if (station.activeSessionId !== session.id) {
      return `A later session has taken the station "${station.name}". Pair the tablet again to go on.`;
    }
    if (!this.stations.linkOf(station.id)) return `The station "${station.name}" is not connected. Start it.`;
    const failure = this.live.find(session.id)?.failure;
    return failure ? `${failure} Then reload the tablet's page.` : null;
  }
}
