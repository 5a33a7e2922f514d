import { statSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { InputError } from '#base';
import { filesOf } from '#playback';
import type { TrialAudio } from '#study/protocol';
import { preparedBytesOnDisk } from './set-on-disk.js';
import type { SoundSettings } from './sound/messages.js';

const DEFAULT_SHARE = 0.7;

/** Of the machine's memory, or of its container's limit. */
export const defaultBudgetBytes = (): number =>
  Math.floor(DEFAULT_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity));

/** Says which trials fit into memory together. It counts as the server does before a session: each file once, whole. */
export class MemoryBudget {
  private readonly bytesByHash = new Map<string, number>();

  constructor(
    readonly budgetBytes: number,
    private readonly settings: Pick<SoundSettings, 'cacheFolder' | 'blockFrames'>,
  ) {}

  /** The trial's files must be in the cache. */
  measure(trial: TrialAudio): void {
    const { cacheFolder, blockFrames } = this.settings;
    for (const { hash, kind } of filesOf(trial).filter((file) => !this.bytesByHash.has(file.hash)))
      this.bytesByHash.set(
        hash,
        kind === 'signal'
          ? statSync(join(cacheFolder, hash)).size
          : preparedBytesOnDisk(cacheFolder, hash, blockFrames),
      );
  }

  /** Files that were never measured count nothing: they cannot be in memory. */
  holds(trial: TrialAudio, next: TrialAudio | null): boolean {
    return this.bytesOf([trial, next]) <= this.budgetBytes;
  }

  check(trial: TrialAudio): void {
    if (this.holds(trial, null)) return;
    throw new InputError(
      `This trial needs ${Math.ceil(this.bytesOf([trial]) / 1e6)} MB, and the station may use ${Math.floor(this.budgetBytes / 1e6)} MB.`,
      'Give it more with --memory, or use fewer or smaller sets in a trial.',
    );
  }

  private bytesOf(trials: (TrialAudio | null)[]): number {
    const hashes = new Set(trials.flatMap(filesOf).map(({ hash }) => hash));
    return [...hashes].reduce((sum, hash) => sum + (this.bytesByHash.get(hash) ?? 0), 0);
  }
}
