import { EventEmitter } from 'node:events';
import { ConflictException, Injectable } from '@nestjs/common';
import type { StationSummary } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import type { StationLink } from './station-link.js';

@Injectable()
export class StationsService {
  /** `link` tells that a station has connected or gone. */
  readonly events = new EventEmitter<{ link: [stationId: string] }>();
  private readonly links = new Map<string, StationLink>();

  constructor(
    private readonly database: Database,
    private readonly credentials: CredentialsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  async getAll(): Promise<StationSummary[]> {
    const rows = await this.database.station.findMany({ orderBy: { name: 'asc' } });
    return rows.map(({ id, name, activeSessionId }) => {
      const link = this.linkOf(id);
      return {
        id,
        name,
        status: link?.status ?? null,
        sessionId: link?.listener ? activeSessionId : null,
        level: null,
        noisePlaying: false,
      };
    });
  }

  async create(name: string): Promise<{ id: string; token: string }> {
    if (await this.database.station.findUnique({ where: { name } })) {
      throw new ConflictException(`There is already a station "${name}". Choose another name.`);
    }
    return this.enrol(name);
  }

  /** A fresh token for the station of this name, which is created if need be. Its earlier tokens stop working. */
  async enrol(name: string): Promise<{ id: string; token: string }> {
    const { id } = await this.database.station.upsert({
      where: { name },
      create: { name },
      update: { credentials: { deleteMany: {} } },
    });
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

  private announce(stationId: string): void {
    this.events.emit('link', stationId);
    this.consoles.changed('stations');
    this.consoles.changed('sessions');
  }
}
