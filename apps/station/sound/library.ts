import { Worker } from 'node:worker_threads';
import type { Signal } from '#dsp';
import { type EngineTrial, PartitionPool, type PreparedResponse, type PreparedSet } from '#render';
import type { TrialAudio } from '#study/protocol';
import { filesOf, type TrialFile } from '../player.js';
import type { SoundSettings } from './messages.js';
import type { FromWorker } from './prepare-worker.js';

type Audio = Signal | PreparedSet;

/** The signals and prepared sets in memory, by hash. A worker makes them and hands them over without a copy. */
export class Library {
  private readonly worker: Worker;
  private readonly pool = new PartitionPool();
  private readonly files = new Map<string, Promise<Audio>>();
  private readonly waiting: { resolve(audio: Audio): void; reject(error: Error): void }[] = [];
  private responses: PreparedResponse[] = [];

  constructor(settings: SoundSettings) {
    this.worker = new Worker(new URL('./prepare-worker.js', import.meta.url), { workerData: settings });
    this.worker.on('message', (message: FromWorker) => this.receive(message));
  }

  get hashes(): string[] {
    return [...this.files.keys()];
  }

  keepOnly(trials: (TrialAudio | null)[]): void {
    const wanted = new Set(trials.flatMap(filesOf).map(({ hash }) => hash));
    for (const hash of this.hashes) if (!wanted.has(hash)) this.files.delete(hash);
    globalThis.gc?.();
    this.pool.tidy();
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
      this.worker.postMessage(file);
    }
    return audio;
  }

  private receive(message: FromWorker): void {
    const { responses } = this;
    if (message.type === 'response') {
      const before = responses[responses.length - 1];
      responses.push(
        this.pool.share(message.levels.map((level, l) => level.map((each, k) => each ?? before[l][k]))),
      );
      return;
    }
    this.responses = [];
    const asker = this.waiting.shift();
    if (message.type === 'failure') asker?.reject(new Error(message.message));
    else asker?.resolve(message.type === 'signal' ? message.signal : { ...message.set, responses });
  }
}

function pick<Value>(byHash: Map<string, Value>, hash: string): Value {
  const value = byHash.get(hash);
  if (!value) throw new Error('The trial uses one file both as a signal and as a dataset.');
  return value;
}
