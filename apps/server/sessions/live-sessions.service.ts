import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Socket } from 'socket.io';
import { procedureOf, type ServerToTablet } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { StationsService } from '../stations/stations.service.js';
import { readPrepared } from '../studies/study-records.js';
import { LiveSession } from './live-session.js';
import { readPlan, SessionRecord } from './session-record.js';

export type TabletSocket = Socket<Record<string, never>, ServerToTablet>;

interface Entry {
  tablets: Set<TabletSocket>;
  opened: Promise<LiveSession>;
  session?: LiveSession;
  /** The station that this session may use: its own, unless a later pairing has taken that. */
  stationId?: string;
}

/** Keeps one live session for each session that has a tablet connected, and joins it to its station. */
@Injectable()
export class LiveSessionsService implements OnModuleDestroy {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly database: Database,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {
    stations.events.on('link', (stationId) => {
      for (const entry of this.entries.values()) if (entry.stationId === stationId) this.joinStation(entry);
    });
  }

  find(sessionId: string): LiveSession | undefined {
    const entry = this.entries.get(sessionId);
    return entry?.tablets.size ? entry.session : undefined;
  }

  async enter(sessionId: string, tablet: TabletSocket): Promise<LiveSession> {
    const entry = this.entries.get(sessionId) ?? { tablets: new Set(), opened: this.open(sessionId) };
    this.entries.set(sessionId, entry);
    entry.tablets.add(tablet);
    tablet.on('disconnect', () => void this.leave(sessionId, entry, tablet));
    const session = await entry.opened;
    this.joinStation(entry);
    tablet.emit('view', session.view);
    this.consoles.changed('sessions');
    return session;
  }

  /** After a pairing: earlier tablets of the session are sent away, and the station belongs to it. */
  async paired(sessionId: string, stationId: string): Promise<void> {
    for (const other of this.entries.values()) {
      if (other.stationId !== stationId) continue;
      other.stationId = undefined;
      this.joinStation(other);
    }
    const entry = this.entries.get(sessionId);
    if (!entry) return;
    await entry.opened;
    entry.stationId = stationId;
    for (const tablet of entry.tablets) {
      tablet.emit('unpaired');
      tablet.disconnect();
    }
  }

  async onModuleDestroy(): Promise<void> {
    for (const { session } of this.entries.values()) await session?.settled();
  }

  private async open(sessionId: string): Promise<LiveSession> {
    const row = await this.database.session.findUniqueOrThrow({
      where: { id: sessionId },
      include: { study: true, station: true },
    });
    const prepared = readPrepared(row.study);
    const course = { prepared, procedure: procedureOf(prepared.study), plan: readPlan(row) };
    const record = new SessionRecord(this.database, sessionId, course.plan);
    const stored = {
      position: row.position,
      declined: row.state === 'declined',
      progress: await record.progressAt(row.position),
    };
    const session = new LiveSession(course, record, stored, (view) => {
      for (const tablet of this.entries.get(sessionId)?.tablets ?? []) tablet.emit('view', view);
      this.consoles.changed('sessions');
    });
    const stationId = row.station.activeSessionId === sessionId ? row.stationId : undefined;
    Object.assign(this.entries.get(sessionId) ?? {}, { session, stationId });
    return session;
  }

  /** The entry outlives its last tablet until its writes are done, so that a reload never reads a stale position. */
  private async leave(sessionId: string, entry: Entry, tablet: TabletSocket): Promise<void> {
    entry.tablets.delete(tablet);
    this.joinStation(entry);
    this.consoles.changed('sessions');
    await entry.opened.then((session) => session.settled()).catch(() => {});
    if (entry.tablets.size === 0 && this.entries.get(sessionId) === entry) this.entries.delete(sessionId);
  }

  private joinStation({ session, stationId, tablets }: Entry): void {
    session?.use(stationId && tablets.size > 0 ? this.stations.linkOf(stationId) : null);
  }
}
