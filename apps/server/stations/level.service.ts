import { randomUUID } from 'node:crypto';
import { ConflictException, Injectable } from '@nestjs/common';
import { framesOf, pinkNoise } from '#dsp';
import { encodeWav } from '#formats';
import { Database } from '../database/database.js';
import { Settings } from '../settings.js';
import { storeBytes } from '../store/file-store.js';
import { type Level, NOISE_DB_A, outputKey } from './level.js';
import type { StationLink } from './station-link.js';
import { StationsService } from './stations.service.js';

const RATE_HZ = 48_000;
/** Noise that somebody forgot must not hold the station for ever. */
const LONGEST_NOISE_MS = 5 * 60_000;

/** Level calibration: a station plays noise of a known digital level, and the experimenter enters the meter's reading. */
@Injectable()
export class LevelService {
  constructor(
    private readonly database: Database,
    private readonly stations: StationsService,
    private readonly settings: Settings,
  ) {}

  async startNoise(stationId: string): Promise<void> {
    const noise = pinkNoise(RATE_HZ, NOISE_DB_A);
    const signal = await storeBytes(this.settings.dataFolder, encodeWav(noise));
    const link = this.stations.linkOf(stationId);
    if (link?.recording) throw new ConflictException('This station is measuring. Wait until it is done.');
    if (link?.status?.output.kind !== 'device') {
      throw new ConflictException('This station is not connected, or has no sound device.');
    }
    if (link.listener?.isInTrial)
      throw new ConflictException('A participant is in a trial on this station. Wait for a break.');

    const id = randomUUID();
    this.setNoise(stationId, link, id);
    setTimeout(() => link.noiseId === id && this.stopNoise(stationId), LONGEST_NOISE_MS).unref();
    const stimuli = [{ sources: [{ signal, dataset: null }], gainDb: 0 }];
    const trial = { id, sampleRateHz: RATE_HZ, stimuli, fadeMs: 20, ceilingDb: -1, minimumListeningS: 0 };
    const loop = { startS: 0, endS: framesOf(noise) / RATE_HZ };
    const loaded = await link.send('load', { trial, next: null });
    const reply = loaded.ok
      ? await link.send('play', { trialId: id, playId: 0, stimulus: 0, restart: true, loop })
      : loaded;
    if (reply.ok || link.noiseId !== id) return;
    this.stopNoise(stationId);
    throw new ConflictException(reply.message);
  }

  stopNoise(stationId: string): void {
    const link = this.stations.linkOf(stationId);
    if (!link?.noiseId) return;
    void link.send('unload', {});
    this.setNoise(stationId, link, null);
  }

  async saveReading(stationId: string, meterDbA: number): Promise<void> {
    const link = this.stations.linkOf(stationId);
    if (!link?.noiseId || !link.status)
      throw new ConflictException('Play the noise first, and read the meter while it plays.');
    const level: Level = { meterDbA, noiseDbA: NOISE_DB_A, output: outputKey(link.status) };
    await this.database.station.update({ where: { id: stationId }, data: { level: JSON.stringify(level) } });
    this.stopNoise(stationId);
  }

  private setNoise(stationId: string, link: StationLink, noiseId: string | null): void {
    link.noiseId = noiseId;
    this.stations.announce(stationId);
  }
}
