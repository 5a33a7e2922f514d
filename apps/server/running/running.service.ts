import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { buttonsOf, type LiveStations, type LiveSummary, OPEN_REFERENCE, type RevealedButton } from '#study';
import { meanOf } from '#dsp';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import type { Station } from '../database/generated/client.js';
import { caughtUp, inBatches } from '../database/in-batches.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { LiveSessionsService } from '../sessions/live-sessions.service.js';
import { readPlan } from '../sessions/session-record.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { isTracked } from '../sessions/trial-views.js';
import { readLevel } from '../stations/level.js';
import { StationsService } from '../stations/stations.service.js';
import { termsFor } from '../stations/terms.js';
import { readPrepared } from '../studies/study-records.js';
import { type FaultsAt, loadFaults } from '../takes/faults.js';

interface Present {
  id: string;
  position: number;
  station: Station;
}

/** What the experimenter sees of, and does to, the sessions of all rooms while they run. */
@Injectable()
export class RunningService {
  /** A study with a session is frozen, and the live view asks several times a second. */
  private readonly studies = new Map<string, PreparedStudy>();

  constructor(
    private readonly database: Database,
    private readonly sessions: SessionsService,
    private readonly live: LiveSessionsService,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  async getAll(): Promise<LiveSummary[]> {
    const all: LiveSummary[] = [];
    for await (const rows of inBatches(await this.present())) all.push(...(await this.summariesOf(rows)));
    return all;
  }

  private async summariesOf(rows: Present[]): Promise<LiveSummary[]> {
    const ids = rows.map(({ id }) => id);
    const faultsAt = await loadFaults(this.database, { id: { in: ids } });
    const summaries = await this.sessions.summaries(ids, faultsAt);
    const all: LiveSummary[] = [];
    for (const { id, position, station } of rows) {
      const summary = summaries.find((each) => each.id === id);
      if (!summary) continue;
      const prepared = await this.study(summary.studyId);
      const faults: LiveSummary['faults'] = {};
      for (let each = 0; each <= position; each++)
        for (const fault of faultsAt(id, each)) faults[fault] = (faults[fault] ?? 0) + 1;
      all.push({
        ...summary,
        studyTitle: prepared.study.title,
        stationName: station.inPage ? null : station.name,
        tracked: isTracked({ prepared }),
        level: this.levelOf(prepared, station),
        faults,
        trial: this.trialOf(id, faultsAt),
      });
    }
    return all;
  }

  async getStations(): Promise<LiveStations> {
    const rows = await this.present();
    return Object.fromEntries(
      rows.map(({ id, station }) => [
        id,
        (station.activeSessionId === id && this.stations.linkOf(station.id)?.status) || null,
      ]),
    );
  }

  async pause(id: string, paused: boolean): Promise<void> {
    await this.rowOf(id);
    const reply = await this.live.visit(id, (session) => session.pause(paused));
    if (!reply.ok) throw new ConflictException(reply.message);
  }

  /** The only way by which a running trial's conditions leave the server. */
  async reveal(sessionId: string, position: number): Promise<RevealedButton[]> {
    const row = await this.rowOf(sessionId);
    const step = readPlan(row)[row.position];
    if (position !== row.position || step.kind !== 'trial')
      throw new ConflictException('Only the conditions of the present trial can be shown.');
    const key = { sessionId, position };
    await this.database.reveal.upsert({ where: { sessionId_position: key }, create: key, update: {} });
    this.consoles.changed('sessions');
    const { study } = await this.study(row.studyId);
    return buttonsOf(study, step).map(({ role, levels }) => ({ role, levels }));
  }

  /** The running sessions that have a tablet or hold a room. */
  private async present(): Promise<Present[]> {
    await caughtUp();
    const rows = await this.database.session.findMany({
      where: { state: 'running' },
      select: { id: true, position: true, station: true },
      orderBy: [{ station: { inPage: 'asc' } }, { createdAt: 'asc' }],
    });
    return rows.filter(
      ({ id, station }) => this.live.find(id) || (!station.inPage && station.activeSessionId === id),
    );
  }

  private trialOf(id: string, faultsAt: FaultsAt): LiveSummary['trial'] {
    const view = this.live.find(id)?.view;
    if (view?.step.kind !== 'trial') return null;
    const { position, step, playback } = view;
    const { training, number, count, buttons } = step;
    const { heard, playing } = playback;
    return { position, training, number, count, buttons, heard, playing, faults: faultsAt(id, position) };
  }

  private levelOf(prepared: PreparedStudy, station: Station): LiveSummary['level'] {
    const terms = termsFor(prepared, this.stations.linkOf(station.id)?.status ?? null, readLevel(station));
    const { trimDb, levelDbA } = typeof terms === 'string' ? { trimDb: 0, levelDbA: null } : terms;
    const entries = prepared.study.trials.flat();
    const references = entries.filter(({ role }) => role === OPEN_REFERENCE);
    const loudness = (references.length > 0 ? references : entries).map(
      ({ stimulus }) => prepared.stimuli[stimulus].loudnessLufs,
    );
    return { loudnessLufs: meanOf(loudness) + trimDb, levelDbA };
  }

  private async study(id: string): Promise<PreparedStudy> {
    const prepared =
      this.studies.get(id) ?? readPrepared(await this.database.study.findUniqueOrThrow({ where: { id } }));
    this.studies.set(id, prepared);
    return prepared;
  }

  private async rowOf(id: string) {
    const row = await this.database.session.findUnique({ where: { id } });
    if (!row) throw new NotFoundException('There is no such session.');
    return row;
  }
}
