import { randomUUID } from 'node:crypto';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { z } from 'zod';
import {
  isTestTrial,
  planSession,
  RATING_PAGE,
  type sessionCreateSchema,
  type SessionSummary,
  type TrialSummary,
} from '#study';
import { newToken } from '../access/secrets.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { DISK_FAULT } from '../database/disk-fault.js';
import type { Prisma, Session, Station } from '../database/generated/client.js';
import { inBatches } from '../database/in-batches.js';
import { StationsService } from '../stations/stations.service.js';
import { readPrepared } from '../studies/study-records.js';
import { type FaultsAt, loadFaults } from '../takes/faults.js';
import { assign } from './assign.js';
import { LiveSessionsService } from './live-sessions.service.js';
import { readPlan, sessionStateSchema } from './session-record.js';
import { Standings } from './standings.js';

@Injectable()
export class SessionsService {
  private readonly standings: Standings;

  constructor(
    private readonly database: Database,
    private readonly live: LiveSessionsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {
    this.standings = new Standings(database);
  }

  async getAll(studyId: string): Promise<SessionSummary[]> {
    const rows = await this.database.session.findMany({
      where: { studyId },
      orderBy: { number: 'asc' },
      select: { id: true },
    });
    const all: SessionSummary[] = [];
    for await (const ids of inBatches(rows.map(({ id }) => id))) all.push(...(await this.summaries(ids)));
    return all;
  }

  /** Freezes the study, in the same transaction that draws the plan from it. `finish` ends that transaction. */
  async create(
    studyId: string,
    request: z.output<typeof sessionCreateSchema>,
    finish?: (tables: Prisma.TransactionClient, id: string) => Promise<void>,
  ): Promise<SessionSummary> {
    const { simulated, participant, group, seed = newToken() } = request;
    const id = randomUUID();
    await this.database.$transaction(async (tables) => {
      await tables.study.updateMany({
        where: { id: studyId, frozenAt: null },
        data: { frozenAt: new Date() },
      });
      const study = await tables.study.findUnique({ where: { id: studyId } });
      if (!study) throw new NotFoundException('There is no such study.');
      const prepared = readPrepared(study);
      const stationId = await this.stations.choose(tables, request.stationId, id, prepared);
      const last = await tables.session.findFirst({
        where: { studyId },
        orderBy: { number: 'desc' },
        select: { number: true },
      });
      const assignment = await assign(tables.session, prepared.study, { studyId, simulated, seed, group });
      const playsInPage = request.stationId === RATING_PAGE;
      await tables.session.create({
        data: {
          id,
          study: { connect: { id: studyId } },
          station: { connect: { id: stationId } },
          participant: { create: { name: participant.name || null, contact: participant.contact || null } },
          number: (last?.number ?? 0) + 1,
          simulated,
          seed,
          ...assignment,
          plan: JSON.stringify(planSession(prepared.study, seed, { ...assignment, playsInPage })),
        },
      });
      await finish?.(tables, id);
    });
    this.consoles.changed('sessions');
    return (await this.summaries([id]))[0];
  }

  async getTrials(id: string): Promise<TrialSummary[]> {
    return answeredTrials(await this.rowOf(id), await loadFaults(this.database, { id }));
  }

  async repeat(id: string, position: number): Promise<void> {
    const { seed } = await this.rowOf(id);
    const reply = await this.live.visit(id, (session) => session.repeat(position, seed));
    this.standings.forget(id);
    if (!reply.ok) throw new ConflictException(reply.message);
  }

  private async rowOf(id: string): Promise<Session> {
    const row = await this.database.session.findUnique({ where: { id } });
    if (!row) throw new NotFoundException('There is no such session.');
    return row;
  }

  /** Of one batch of sessions. */
  async summaries(ids: string[], faultsAt?: FaultsAt): Promise<SessionSummary[]> {
    const where = { id: { in: ids } };
    const rows = await this.database.session.findMany({
      where,
      orderBy: { number: 'asc' },
      omit: { plan: true, seed: true, createdAt: true, stepStartedAt: true },
      include: {
        participant: { select: { name: true } },
        station: true,
        reveals: { select: { position: true } },
      },
    });
    const faults = faultsAt ?? (await loadFaults(this.database, where));
    const standings = await this.standings.of(rows);
    return rows.flatMap((row) => {
      const standing = standings.get(row.id);
      if (!standing) return [];
      const state = sessionStateSchema.parse(row.state);
      return {
        id: row.id,
        studyId: row.studyId,
        stationId: row.station.inPage ? RATING_PAGE : row.stationId,
        number: row.number,
        participantName: row.participant.name,
        simulated: row.simulated,
        state,
        step: state === 'declined' ? state : standing.step,
        answered: standing.answered,
        trials: standing.trials,
        tabletConnected: this.live.find(row.id) !== undefined,
        problem: state === 'running' ? this.problemOf(row, row.station) : null,
        faultyTrials: standing.counting.filter((position) => faults(row.id, position).length > 0).length,
        paused: row.pausedAt !== null,
        remote: row.joinedAt !== null,
        revealedTrials: row.reveals.length,
      };
    });
  }

  private problemOf(session: { id: string }, station: Station): string | null {
    if (station.activeSessionId !== session.id) {
      return `A later session has taken the station "${station.name}". Pair the tablet again to go on.`;
    }
    const link = this.stations.linkOf(station.id);
    if (!link) return station.inPage ? null : `The station "${station.name}" is not connected. Start it.`;
    if (link.status?.output.lost) return `The station cannot play. ${link.status.output.description}`;
    if (this.live.find(session.id)?.view.playback.state === 'no-tracker')
      return 'The head tracker sends nothing. Check it.';
    const failure = this.live.find(session.id)?.failure;
    if (failure === DISK_FAULT || this.live.find(session.id)?.cannotSave) return DISK_FAULT;
    return failure ? `${failure} Then reload the tablet's page.` : null;
  }
}

function answeredTrials(session: Session, faultsAt: FaultsAt): TrialSummary[] {
  const test = readPlan(session).flatMap((step, position) =>
    isTestTrial(step) ? [{ ...step, position }] : [],
  );
  const repeatNumbers = new Map(test.map(({ repeats }, i) => [repeats, i + 1]));
  return test
    .filter(({ position }) => position < session.position)
    .map(({ position }, i) => ({
      position,
      number: i + 1,
      faults: faultsAt(session.id, position),
      repeatedAs: repeatNumbers.get(position) ?? null,
    }));
}
