import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Socket } from 'socket.io';
import type { ServerToTablet } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { GroupedWrites } from '../database/grouped-writes.js';
import { StationsService } from '../stations/stations.service.js';
import { readPrepared } from '../studies/study-records.js';
import { LiveSession } from './live-session.js';
import { readPlan, SessionRecord, upsertProgress } from './session-record.js';

export type TabletSocket = Socket<Record<string, never>, ServerToTablet>;

interface Entry {
  tablets: Set<TabletSocket>;
  /** Requests of the experimenter that are under way. */
  visitors: number;
  opened: Promise<LiveSession>;
  session?: LiveSession;
  /** The station that this session may use: its own, unless a later pairing has taken that. */
  stationId?: string;
}

/** Keeps one live session for each session that has a tablet connected, and joins it to its station. */
@Injectable()
export class LiveSessionsService implements OnApplicationShutdown {
  private readonly entries = new Map<string, Entry>();
  private readonly progress: GroupedWrites;

  constructor(
    private readonly database: Database,
    private readonly stations: StationsService,
    private readonly consoles: ConsoleGateway,
  ) {
    this.progress = new GroupedWrites(database, upsertProgress);
    stations.events.on('link', (stationId) => {
      for (const entry of this.entries.values()) if (entry.stationId === stationId) this.joinStation(entry);
    });
  }

  find(sessionId: string): LiveSession | undefined {
    const entry = this.entries.get(sessionId);
    return entry?.tablets.size ? entry.session : undefined;
  }

  async enter(sessionId: string, tablet: TabletSocket): Promise<LiveSession> {
    const entry = this.entryOf(sessionId);
    entry.tablets.add(tablet);
    tablet.on('disconnect', () => void this.leave(sessionId, entry, tablet));
    const session = await entry.opened;
    this.joinStation(entry);
    tablet.emit('view', session.view);
    this.consoles.changed('sessions');
    return session;
  }

  /** Changes a session in turn with its tablet's requests, whether or not one is connected. */
  async visit<T>(sessionId: string, task: (session: LiveSession) => Promise<T>): Promise<T> {
    const entry = this.entryOf(sessionId);
    entry.visitors++;
    try {
      return await task(await entry.opened);
    } finally {
      entry.visitors--;
      await this.closeIfUnused(sessionId, entry);
    }
  }

  /** After a pairing: earlier tablets of the session are sent away, and the station belongs to it. */
  async paired(sessionId: string, stationId: string): Promise<void> {
    for (const other of this.entries.values()) {
      if (other.stationId !== stationId) continue;
      other.stationId = undefined;
      this.joinStation(other);
    }
    // The new tablet opens it afresh, since its station may be another.
    await this.end(sessionId);
  }

  sessionIds(): string[] {
    return [...this.entries.keys()];
  }

  /** Sends the session's tablets back to the pairing page, which stops its sound. */
  async end(sessionId: string): Promise<void> {
    const entry = this.entries.get(sessionId);
    if (!entry) return;
    for (const tablet of entry.tablets) {
      tablet.emit('unpaired');
      tablet.disconnect();
    }
    await entry.opened.then((session) => session.settled());
    this.entries.delete(sessionId);
  }

  /** Comes after the sockets have closed, so what their closing writes is waited for too. */
  async onApplicationShutdown(): Promise<void> {
    for (const { session } of this.entries.values()) await session?.settled();
  }

  private entryOf(sessionId: string): Entry {
    const entry = this.entries.get(sessionId) ?? {
      tablets: new Set(),
      visitors: 0,
      opened: this.open(sessionId),
    };
    this.entries.set(sessionId, entry);
    return entry;
  }

  private async open(sessionId: string): Promise<LiveSession> {
    const row = await this.database.session.findUniqueOrThrow({
      where: { id: sessionId },
      include: { study: true, station: true },
    });
    const prepared = readPrepared(row.study);
    const course = {
      prepared,
      simulated: row.simulated,
      plan: readPlan(row),
      playsInPage: row.station.inPage,
    };
    const record = new SessionRecord(this.database, sessionId, row.stationId, course, this.progress);
    const stored = {
      position: row.position,
      declined: row.state === 'declined',
      paused: row.pausedAt !== null,
      progress: await record.progressAt(row.position),
      enteredMs: (row.stepStartedAt ?? row.createdAt).getTime(),
    };
    const session = new LiveSession(course, record, stored, (view) => {
      for (const tablet of this.entries.get(sessionId)?.tablets ?? []) tablet.emit('view', view);
      this.consoles.changed('sessions');
    });
    const stationId = row.station.activeSessionId === sessionId ? row.stationId : undefined;
    Object.assign(this.entries.get(sessionId) ?? {}, { session, stationId });
    return session;
  }

  private async leave(sessionId: string, entry: Entry, tablet: TabletSocket): Promise<void> {
    entry.tablets.delete(tablet);
    this.joinStation(entry);
    await this.closeIfUnused(sessionId, entry);
  }

  /** An entry outlives its last user until its writes are done, so that a reload never reads a stale position. */
  private async closeIfUnused(sessionId: string, entry: Entry): Promise<void> {
    this.consoles.changed('sessions');
    await entry.opened.then((session) => session.settled()).catch(() => {});
    if (entry.tablets.size + entry.visitors === 0 && this.entries.get(sessionId) === entry)
      this.entries.delete(sessionId);
  }

  private joinStation({ session, stationId, tablets }: Entry): void {
    const link = stationId && tablets.size > 0 ? this.stations.linkOf(stationId) : null;
    session?.use(link?.noiseId || link?.recording ? null : link);
  }
}
