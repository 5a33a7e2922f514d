import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import type { z } from 'zod';
import { InputError } from '#base';
import {
  type Job,
  type JobOutcome,
  type recordingCreateSchema,
  recordingProgressSchema,
  type Reply,
} from '#study';
import { ConsoleGateway } from '../console/console.gateway.js';
import { JobsService } from '../jobs/jobs.service.js';
import type { Supervision } from '../jobs/run-task.js';
import { ImportsService } from '../library/imports.service.js';
import { LibraryService } from '../library/library.service.js';
import { freePath, requireFree } from '../library/paths.js';
import { type ReceivedFile, UploadsService } from '../library/uploads.service.js';
import type { StationLink } from '../stations/station-link.js';
import { StationsService } from '../stations/stations.service.js';

type Order = z.output<typeof recordingCreateSchema>;

interface Recording extends Order {
  id: string;
  stationId: string;
  link: StationLink;
  warnings: string[];
  upload?: ReceivedFile;
}

const MOST_WARNINGS = 100;
const LOST: Reply = {
  ok: false,
  code: 'lost',
  message: 'The station was lost. It keeps what it has measured: start the same again to continue.',
};

/** An entry for each loudspeaker. */
function pathsOf({ path, measurement: { outputs } }: Order): string[] {
  const stem = path.replace(/\.sofa$/i, '');
  return outputs.length === 1 ? [`${stem}.sofa`] : outputs.map((output) => `${stem}/output-${output}.sofa`);
}

/** Has a station measure a set, and puts that into the library. */
@Injectable()
export class RecordingsService {
  private readonly open = new Map<string, Recording>();

  constructor(
    private readonly stations: StationsService,
    private readonly jobs: JobsService,
    private readonly library: LibraryService,
    private readonly imports: ImportsService,
    private readonly uploads: UploadsService,
    private readonly consoles: ConsoleGateway,
  ) {}

  async start(stationId: string, order: Order): Promise<Job> {
    const taken = await this.takenPaths();
    for (const path of pathsOf(order)) requireFree(path, taken);
    const link = this.stations.linkOf(stationId);
    if (!link?.status?.recorder)
      throw new ConflictException('This station is not connected, or was started without --input.');
    if (link.recording || link.noiseId || link.listener?.isInTrial)
      throw new ConflictException('This station is in use. Wait until it is free.');

    const recording: Recording = { ...order, id: randomUUID(), stationId, link, warnings: [] };
    const state = (link.recording = {
      jobId: '',
      path: order.path,
      saved: 0,
      total: 0,
      message: 'Starting.',
    });
    try {
      const job = await this.jobs.start({
        kind: 'recording',
        title: `Measure ${order.path}`,
        queue: 'none',
        needs: () => false,
        run: (supervision) => this.run(recording, supervision).finally(() => this.release(recording)),
      });
      if (link.recording) link.recording.jobId = state.jobId = job.id;
      this.stations.announce(stationId);
      return job;
    } catch (error) {
      await this.release(recording);
      throw error;
    }
  }

  proceed(stationId: string, prompt: number): void {
    const link = this.stations.linkOf(stationId);
    if (link?.recording?.prompt !== prompt)
      throw new ConflictException('The station is not waiting for this turn.');
    void link.send('record-continue', { prompt });
  }

  /** Only from the station that was asked, and only once. */
  async receive(
    stationId: string | null | undefined,
    id: string,
    stream: Readable,
    bytes: number,
  ): Promise<void> {
    const recording = this.open.get(id);
    if (!recording || recording.stationId !== stationId)
      throw new NotFoundException('No such recording is awaited.');
    this.open.delete(id);
    recording.upload = await this.uploads.receive('recording.sofa', stream, bytes);
  }

  private async run(recording: Recording, supervision: Required<Supervision>): Promise<JobOutcome> {
    const { link, path, measurement, warnings } = recording;
    const reply = await this.ask(recording, supervision);
    if (!reply.ok) throw new InputError(reply.message.slice(0, 2000), '');
    if (!recording.upload) throw new InputError('The station sent no set.', 'Start it again.');
    const { name } = await this.stations.get(recording.stationId);
    const { levelDb, averages, loopback } = measurement;
    const origin = `Measured at the station "${name}" on ${new Date().toISOString().slice(0, 10)}: sweeps at ${levelDb} dB, ${averages} in a take, ${loopback ? 'with' : 'without'} a loopback.`;
    const paths = pathsOf(recording);
    const entries = [];
    for (const [i, wanted] of paths.entries()) {
      // A name that was taken meanwhile must not cost the measurement.
      const free = freePath(wanted, await this.takenPaths());
      const description = {
        path: free,
        kind: 'dataset',
        options: paths.length > 1 ? { emitter: i + 1 } : {},
        origin,
      };
      entries.push(
        await this.imports.addFile(recording.upload.location, description, { signal: supervision.signal }),
      );
    }
    void link.send('record-stored', { path });
    return { entryId: entries[0].id, warnings: [...warnings, ...entries[0].warnings] };
  }

  /** Resolves when the station has sent the set, has failed or is lost. */
  private async ask(recording: Recording, { signal, progress }: Required<Supervision>): Promise<Reply> {
    const { id, link, path, measurement, warnings } = recording;
    const { socket } = link;
    const onProgress = (payload: unknown) => {
      const told = recordingProgressSchema.safeParse(payload).data;
      if (!told || !link.recording) return;
      link.recording = { ...told, jobId: link.recording.jobId, path };
      if (told.isWarning && warnings.length < MOST_WARNINGS) warnings.push(told.message);
      progress(Math.min(1, told.saved / Math.max(1, told.total)));
      this.consoles.changed('stations');
    };
    let onLost = () => {};
    const lost = new Promise<Reply>((resolve) => (onLost = () => resolve(LOST)));
    const cancel = () => void link.send('record-cancel', {}).then(onLost);
    signal.throwIfAborted();
    if (!socket.connected) return LOST;
    this.open.set(id, recording);
    socket.on('recording', onProgress).on('disconnect', onLost);
    signal.addEventListener('abort', cancel);
    try {
      return await Promise.race([link.send('record', { id, path, measurement }), lost]);
    } finally {
      socket.off('recording', onProgress).off('disconnect', onLost);
      signal.removeEventListener('abort', cancel);
    }
  }

  private async release({ id, link, stationId, upload }: Recording): Promise<void> {
    this.open.delete(id);
    link.recording = null;
    this.stations.announce(stationId);
    if (upload) await this.uploads.discard(upload.id);
  }

  private async takenPaths(): Promise<string[]> {
    return (await this.library.entries()).map(({ path }) => path);
  }
}
