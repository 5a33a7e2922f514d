import { EventEmitter } from 'node:events';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { RATING_PAGE, type StationSummary } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import type { Station } from '../database/generated/client.js';
import { caughtUp } from '../database/in-batches.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { holdsFor, readLevel } from './level.js';
import type { StationLink } from './station-link.js';
import { termsFor } from './terms.js';

export const pageStationId = (sessionId: string): string => `page-${sessionId}`;

@Injectable()
export class StationsService {
  /** `link` tells that a station has come, gone, or begun or ended its calibration noise or a recording. */
  readonly events = new EventEmitter<{ link: [stationId: string] }>();
  private readonly links = new Map<string, StationLink>();

  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  /** The listening rooms. A rating page that plays for itself is none. */
  async getAll(): Promise<StationSummary[]> {
    await caughtUp();
    const rows = await this.database.station.findMany({ where: { inPage: false }, orderBy: { name: 'asc' } });
    return rows.map((row) => this.summaryOf(row));
  }

  async get(id: string): Promise<StationSummary> {
    return this.summaryOf(await this.database.station.findUniqueOrThrow({ where: { id } }));
  }

  /**
   * The id of the station that an experimenter chose for a session, once it is known to be able to play the study.
   * `tables` may be a transaction's.
   */
  async choose(
    tables: Pick<Database, 'station'>,
    choice: string,
    sessionId: string,
    prepared: PreparedStudy,
  ): Promise<string> {
    const id = choice === RATING_PAGE ? pageStationId(sessionId) : choice;
    const row =
      id === pageStationId(sessionId)
        ? await tables.station.upsert({ where: { id }, create: { id, name: id, inPage: true }, update: {} })
        : await tables.station.findUnique({ where: { id, inPage: false } });
    if (!row) throw new NotFoundException('There is no such station.');
    if (row.inPage && prepared.study.playback.levelDbA !== undefined) {
      throw new ConflictException(
        "This study sets its level in dB(A), which a participant's own browser cannot keep. Choose a calibrated station.",
      );
    }
    const terms = termsFor(prepared, this.linkOf(id)?.status ?? null, readLevel(row));
    if (typeof terms === 'string') throw new ConflictException(terms);
    return id;
  }

  async playsInPage(sessionId: string): Promise<boolean> {
    return (
      (await this.database.session.count({ where: { id: sessionId, stationId: pageStationId(sessionId) } })) >
      0
    );
  }

  async create(name: string): Promise<{ id: string; token: string }> {
    if (await this.database.station.findUnique({ where: { name } })) {
      throw new ConflictException(`There is already a station "${name}". Choose another name.`);
    }
    return this.enrol(name);
  }

  async renew(id: string): Promise<{ id: string; token: string }> {
    const row = await this.database.station.findUnique({ where: { id, inPage: false } });
    if (!row) throw new NotFoundException('There is no such station.');
    return this.enrol(row.name);
  }

  /** A fresh token for the station of this name, which is created if need be. */
  async enrol(name: string, keepTokens = false): Promise<{ id: string; token: string }> {
    const { id } = await this.database.station.upsert({ where: { name }, create: { name }, update: {} });
    if (!keepTokens) await this.credentials.revoke('station', { stationId: id });
    this.consoles.changed('stations');
    return { id, token: await this.credentials.issue('station', { stationId: id }) };
  }

  linkOf(stationId: string): StationLink | null {
    return this.links.get(stationId) ?? null;
  }

  /** The newest connection wins, since the older one may be dead without our knowing it yet. */
  connect(stationId: string, link: StationLink): void {
    const older = this.links.get(stationId);
    this.links.set(stationId, link);
    older?.socket.disconnect(true);
    this.announce(stationId);
  }

  disconnect(stationId: string, link: StationLink): void {
    if (this.links.get(stationId) !== link) return;
    this.links.delete(stationId);
    this.announce(stationId);
  }

  private summaryOf(row: Station): StationSummary {
    const link = this.linkOf(row.id);
    const status = link?.status ?? null;
    const level = readLevel(row);
    return {
      id: row.id,
      name: row.name,
      status,
      sessionId: link?.listener ? row.activeSessionId : null,
      level: level && { meterDbA: level.meterDbA, valid: !status || holdsFor(level, status) },
      noisePlaying: Boolean(link?.noiseId),
      recording: link?.recording ?? undefined,
    };
  }

  announce(stationId: string): void {
    this.events.emit('link', stationId);
    this.consoles.changed('stations');
    this.consoles.changed('sessions');
  }
}
