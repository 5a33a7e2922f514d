import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { z } from 'zod';
import { InputError } from '#base';
import { decodeWav } from '#formats';
import { type Reply, takePartSchema } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { Prisma } from '../database/generated/client.js';
import { GroupedWrites } from '../database/grouped-writes.js';
import { Settings } from '../settings.js';
import { pageStationId } from '../stations/stations.service.js';
import { storeBytes } from '../store/file-store.js';
import { addFaults } from './faults.js';

/** Six times as fast, and a crowd sends 50,000 poses a second. */
const quickPartSchema = z.compile(takePartSchema);

const invalid = (message: string): Reply => ({ ok: false, code: 'invalid', message });

/** Whoever has an open link can send takes. This holds about three hours of a head that never rests. */
const MOST_REMOTE_MIB = 32;

/** A part that is there already, or of no take of its station, is passed over. */
const insertParts = (
  rows: Prisma.Sql,
) => Prisma.sql`INSERT OR IGNORE INTO TakePart (takeId, sequence, content)
  SELECT Take.id, column3, column4 FROM ${rows} CROSS JOIN Take ON Take.stationId = column1 AND Take.trialId = column2`;

/** Stores what stations report of their playback. A part may come late, after its session has moved on. */
@Injectable()
export class TakesService implements OnApplicationShutdown {
  private readonly remoteUse = new Map<string, { bytes: number }>();
  private readonly remoteSessions = new Map<string, string | null>();
  private readonly parts: GroupedWrites;

  constructor(
    private readonly database: Database,
    private readonly consoles: ConsoleGateway,
    private readonly settings: Settings,
  ) {
    this.parts = new GroupedWrites(database, insertParts);
  }

  async savePart(stationId: string, payload: unknown): Promise<Reply> {
    const part = quickPartSchema.safeParse(payload).data;
    if (!part) return invalid('This part of a take is malformed.');
    const { trialId } = part;
    const faults = part.events.map(({ kind }) => kind).filter((kind) => kind !== 'play' && kind !== 'stop');
    // The faults come first, so that no stored part lacks its flags.
    if (faults.length > 0) {
      await this.database.$transaction(async ({ take }) => {
        if ((await take.count({ where: { trialId, stationId } })) > 0) await addFaults(take, trialId, faults);
      });
      this.consoles.changed('sessions');
    }
    const content = JSON.stringify(part);
    const remote = await this.remoteSessionAt(stationId);
    if (remote && !(await this.takeRoom(remote, content.length)))
      return invalid(`A remote listener's takes are kept up to ${MOST_REMOTE_MIB} MiB.`);
    // The calibration noise has no take, and nothing of it is kept.
    await this.parts.add(stationId, trialId, part.sequence, content);
    return { ok: true };
  }

  /** A rating page is the station of one session only, so this is looked up once. */
  private async remoteSessionAt(stationId: string): Promise<string | null> {
    if (!stationId.startsWith(pageStationId(''))) return null;
    if (!this.remoteSessions.has(stationId)) {
      const where = { id: stationId.slice(pageStationId('').length), joinedAt: { not: null } };
      const session = await this.database.session.findFirst({ where, select: { id: true } });
      this.remoteSessions.set(stationId, session?.id ?? null);
    }
    return this.remoteSessions.get(stationId) ?? null;
  }

  onApplicationShutdown(): Promise<void> {
    return this.parts.settled();
  }

  async saveHeadphones(wav: unknown): Promise<Reply> {
    if (!(wav instanceof Uint8Array)) return invalid('A headphone filter comes as the bytes of a WAV file.');
    try {
      decodeWav(wav);
    } catch (error) {
      if (error instanceof InputError) return invalid(error.message);
      throw error;
    }
    await storeBytes(this.settings.dataFolder, wav);
    return { ok: true };
  }

  private async takeRoom(sessionId: string, bytes: number): Promise<boolean> {
    const stored = this.remoteUse.get(sessionId) ?? { bytes: await this.storedBytes(sessionId) };
    // Another part may have counted meanwhile.
    const use = this.remoteUse.get(sessionId) ?? stored;
    this.remoteUse.set(sessionId, use);
    if (use.bytes + bytes > MOST_REMOTE_MIB * 2 ** 20) return false;
    use.bytes += bytes;
    return true;
  }

  private async storedBytes(sessionId: string): Promise<number> {
    const [{ bytes }] = await this.database.$queryRaw<{ bytes: number | bigint | null }[]>`
      SELECT sum(length(content)) AS bytes FROM TakePart JOIN Take ON Take.id = takeId WHERE sessionId = ${sessionId}`;
    return Number(bytes);
  }
}
