import { Injectable } from '@nestjs/common';
import { InputError } from '#base';
import { decodeWav } from '#formats';
import { type Reply, takePartSchema } from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { Database } from '../database/database.js';
import { Settings } from '../settings.js';
import { storeBytes } from '../store/file-store.js';
import { addFaults } from './faults.js';

const invalid = (message: string): Reply => ({ ok: false, code: 'invalid', message });

/** Whoever has an open link can send takes. This holds about three hours of a head that never rests. */
const MOST_REMOTE_MIB = 32;

/** Stores what stations report of their playback. A part may come late, after its session has moved on. */
@Injectable()
export class TakesService {
  private readonly remoteUse = new Map<string, { bytes: number }>();

  constructor(
    private readonly database: Database,
    private readonly consoles: ConsoleGateway,
    private readonly settings: Settings,
  ) {}

  async savePart(stationId: string, payload: unknown): Promise<Reply> {
    const part = takePartSchema.safeParse(payload).data;
    if (!part) return invalid('This part of a take is malformed.');
    const { trialId, sequence } = part;
    const take = await this.database.take.findUnique({
      where: { trialId, stationId },
      select: { id: true, session: { select: { id: true, joinedAt: true } } },
    });
    // The calibration noise belongs to no session, and nothing of it is kept.
    if (!take) return { ok: true };

    const faults = part.events.map(({ kind }) => kind).filter((kind) => kind !== 'play' && kind !== 'stop');
    const content = JSON.stringify(part);
    const fits = !take.session.joinedAt || (await this.takeRoom(take.session.id, content.length));
    await this.database.$transaction(async (tables) => {
      const key = { takeId: take.id, sequence };
      if (fits)
        await tables.takePart.upsert({
          where: { takeId_sequence: key },
          create: { ...key, content },
          update: {},
          select: { sequence: true },
        });
      await addFaults(tables.take, trialId, faults);
    });
    if (faults.length > 0) this.consoles.changed('sessions');
    return fits ? { ok: true } : invalid(`A remote listener's takes are kept up to ${MOST_REMOTE_MIB} MiB.`);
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
