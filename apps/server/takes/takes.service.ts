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

/** Stores what stations report of their playback. A part may come late, after its session has moved on. */
@Injectable()
export class TakesService {
  constructor(
    private readonly database: Database,
    private readonly consoles: ConsoleGateway,
    private readonly settings: Settings,
  ) {}

  async savePart(stationId: string, payload: unknown): Promise<Reply> {
    const part = takePartSchema.safeParse(payload).data;
    if (!part) return invalid('This part of a take is malformed.');
    const { trialId, sequence } = part;
    const take = await this.database.take.findUnique({ where: { trialId, stationId }, select: { id: true } });
    // The calibration noise belongs to no session, and nothing of it is kept.
    if (!take) return { ok: true };

    const faults = part.events.map(({ kind }) => kind).filter((kind) => kind !== 'play' && kind !== 'stop');
    await this.database.$transaction(async (tables) => {
      const key = { takeId: take.id, sequence };
      await tables.takePart.upsert({
        where: { takeId_sequence: key },
        create: { ...key, content: JSON.stringify(part) },
        update: {},
        select: { sequence: true },
      });
      await addFaults(tables.take, trialId, faults);
    });
    if (faults.length > 0) this.consoles.changed('sessions');
    return { ok: true };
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
}
