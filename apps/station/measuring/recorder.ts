import { createHash } from 'node:crypto';
import { openAsBlob } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import { messageOf, type ServerAccess } from '#playback';
import {
  type RecordingCommand,
  recordingCommands,
  type RecordingProgress,
  recordingUploadPath,
  type Reply,
} from '#study/protocol';
import { type CampaignOptions, discardCampaign, runCampaign } from './campaign.js';
import { orientationsOf } from './orientations.js';
import { byTurntable, checkTurntable, requestToTurn, type Turn } from './turning.js';

export interface RecorderOptions extends ServerAccess, Pick<CampaignOptions, 'output' | 'input' | 'open'> {
  /** From this computer's command line. Nothing that the server sends can name a command. */
  turntable?: string;
  /** Where unfinished campaigns are kept. */
  folder: string;
  /** Runs `task` while the station's own output is closed. */
  withDevice(task: () => Promise<void>): Promise<void>;
  onProgress(progress: RecordingProgress): void;
}

type Order = z.output<typeof recordingCommands.record>;

/** A station's side of a recording job. */
export class Recorder {
  private running: { abort: AbortController; ended: Promise<void> } | null = null;
  private waiting: { prompt: number; proceed(): void } | null = null;
  private prompts = 0;

  constructor(private readonly options: RecorderOptions) {}

  async answer(name: RecordingCommand, payload: unknown): Promise<Reply> {
    try {
      if (name === 'record') await this.record(recordingCommands.record.parse(payload));
      else if (name === 'record-cancel') await this.cancel();
      else if (name === 'record-stored')
        await discardCampaign(this.folderOf(recordingCommands[name].parse(payload).path));
      else if (recordingCommands[name].parse(payload).prompt === this.waiting?.prompt)
        this.waiting?.proceed();
      return { ok: true };
    } catch (error) {
      return { ok: false, code: `${name}-failed`, message: messageOf(error) };
    }
  }

  /** Silences the loudspeakers. What has been saved stays. */
  async cancel(): Promise<void> {
    this.running?.abort.abort(new Error('The measurement was cancelled.'));
    await this.running?.ended.catch(() => {});
  }

  private async record(order: Order): Promise<void> {
    if (this.running) throw new Error('The station is still busy with a measurement. Try again in a moment.');
    const abort = new AbortController();
    this.running = { abort, ended: this.options.withDevice(() => this.measure(order, abort.signal)) };
    await this.running.ended.finally(() => (this.running = this.waiting = null));
  }

  private async measure({ id, path, measurement }: Order, signal: AbortSignal): Promise<void> {
    const { output, input, open, turntable, serverUrl, token } = this.options;
    const orientations = orientationsOf(measurement);
    if (turntable) checkTurntable(turntable, orientations);
    let count = { saved: 0, total: orientations.length };
    const onProgress = (progress: RecordingProgress) => {
      count = { saved: progress.saved, total: progress.total };
      this.options.onProgress(progress);
    };
    const byConsole: Turn = (orientation) =>
      new Promise((proceed, reject) => {
        const giveUp = () => reject(signal.reason);
        signal.addEventListener('abort', giveUp);
        this.waiting = {
          prompt: ++this.prompts,
          proceed: () => {
            signal.removeEventListener('abort', giveUp);
            this.waiting = null;
            onProgress({ ...count, message: 'Measuring. Keep still.' });
            proceed();
          },
        };
        onProgress({ ...count, message: `${requestToTurn(orientation)}.`, prompt: this.prompts });
      });
    const turn = turntable ? byTurntable(turntable) : orientations.length > 1 ? byConsole : undefined;
    const folder = this.folderOf(path);
    const file = `${folder}.sofa`;
    try {
      await runCampaign({ measurement, file, folder, output, input, open, turn, onProgress, signal });
      onProgress({ ...count, message: 'Sending the set to the library.' });
      const response = await fetch(new URL(recordingUploadPath(id), serverUrl), {
        method: 'PUT',
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/octet-stream' },
        body: await openAsBlob(file),
        signal,
      });
      if (!response.ok)
        throw new Error(
          `The server did not take the set (${response.status}). The station keeps it: start it again.`,
        );
    } finally {
      await rm(file, { force: true });
    }
  }

  /** By a hash, so that no name from the server becomes a path. */
  private folderOf(path: string): string {
    return join(this.options.folder, createHash('sha256').update(path).digest('hex').slice(0, 16));
  }
}
