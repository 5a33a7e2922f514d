import { Worker } from 'node:worker_threads';
import type { Signal } from '#dsp';
import { filesOf, type TrialFile } from '#playback';
import { type EngineTrial, PartitionPool, type PreparedSet } from '#render';
import type { TrialAudio } from '#study/protocol';
import type { SoundSettings } from './messages.js';
import type { Audio, FromWorker, ToWorker } from './prepare-worker.js';

/**
 * The signals and prepared sets in memory, by hash. A worker makes them, and keeps them until their trial is
 * assembled: taking over so much memory sets off garbage collections, which must not fall into the sound.
 */
export class Library {
  private readonly worker: Worker;
  private readonly pool = new PartitionPool();
  private readonly files = new Map<string, Promise<Audio>>();
  private readonly inWorker = new Set<string>();
  private readonly waiting: { resolve(audio: Audio): void; reject(error: Error): void }[] = [];

  constructor(settings: SoundSettings) {
    this.worker = new Worker(new URL('./prepare-worker.js', import.meta.url), { workerData: settings });
    this.worker.on('message', (message: FromWorker) => this.receive(message));
  }

  get hashes(): string[] {
    return [...this.files.keys(), ...this.inWorker];
  }

  keepOnly(trials: (TrialAudio | null)[]): void {
    const wanted = new Set(trials.flatMap(filesOf).map(({ hash }) => hash));
    for (const hash of this.hashes.filter((each) => !wanted.has(each))) {
      this.files.delete(hash);
      if (this.inWorker.delete(hash)) this.tell({ type: 'drop', hash });
    }
    globalThis.gc?.();
    this.pool.tidy();
  }

  /** Safe while sound plays. A fault in a file shows when the trial is assembled. */
  prepare(trial: TrialAudio): void {
    for (const file of filesOf(trial).filter(({ hash }) => !this.files.has(hash))) {
      this.inWorker.add(file.hash);
      this.tell({ type: 'prepare', file });
    }
  }

  async assemble(trial: TrialAudio): Promise<EngineTrial> {
    const signals = new Map<string, Signal>();
    const sets = new Map<string, PreparedSet>();
    await Promise.all(
      filesOf(trial).map(async (file) => {
        const audio = await this.get(file);
        if ('channels' in audio) signals.set(file.hash, audio);
        else sets.set(file.hash, audio);
      }),
    );
    const stimuli = trial.stimuli.map(({ sources, gainDb }) => ({
      gainDb,
      sources: sources.map(({ signal, dataset }) => ({
        signal: pick(signals, signal),
        dataset: dataset === null ? null : pick(sets, dataset),
      })),
    }));
    return { ...trial, stimuli };
  }

  private get(file: TrialFile): Promise<Audio> {
    let audio = this.files.get(file.hash);
    if (!audio) {
      audio = new Promise<Audio>((resolve, reject) => this.waiting.push({ resolve, reject }));
      audio.catch(() => this.files.delete(file.hash));
      this.files.set(file.hash, audio);
      this.inWorker.delete(file.hash);
      this.tell({ type: 'hand-over', file });
    }
    return audio;
  }

  private tell(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private receive(answer: FromWorker): void {
    const asker = this.waiting.shift();
    if ('failure' in answer) return asker?.reject(new Error(answer.failure));
    const { audio } = answer;
    if ('responses' in audio) audio.responses = audio.responses.map((each) => this.pool.share(each));
    asker?.resolve(audio);
  }
}

function pick<Value>(byHash: Map<string, Value>, hash: string): Value {
  const value = byHash.get(hash);
  if (!value) throw new Error('The trial uses one file both as a signal and as a dataset.');
  return value;
}
