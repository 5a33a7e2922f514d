import { randomBytes } from 'node:crypto';
import type { z } from 'zod';
import { type Reply, stationCommands, type TrialAudio } from '#study';
import { type Commands, StationLink } from './station-link.js';

/** What an address stands for. A signal is served with `gainDb` applied, so that no message carries a gain. */
export type Addressed = { kind: 'signal'; hash: string; gainDb: number } | { kind: 'dataset'; hash: string };

interface Disguised {
  trial: TrialAudio;
  files: Map<string, Addressed>;
}

/** A rating page that is its own station. It must not learn that two buttons share a file, so it gets no hashes. */
export class PageLink extends StationLink {
  private trials: Disguised[] = [];

  override send<Name extends keyof Commands>(
    command: Name,
    payload: z.input<Commands[Name]>,
  ): Promise<Reply> {
    if (command !== 'load') return super.send(command, payload);
    const { trial, next } = stationCommands.load.parse(payload);
    this.trials = (next ? [trial, next] : [trial]).map(
      (each) => this.trials.find((known) => known.trial.id === each.id) ?? disguise(each),
    );
    return super.send('load', { trial: this.trials[0].trial, next: this.trials.at(1)?.trial ?? null });
  }

  /** Only the present trial's addresses and the next one's work. */
  fileAt(address: string): Addressed | undefined {
    return this.trials.find(({ files }) => files.has(address))?.files.get(address);
  }
}

function disguise(trial: TrialAudio): Disguised {
  const files = new Map<string, Addressed>();
  function addressOf(file: Addressed): string {
    const address = randomBytes(32).toString('hex');
    files.set(address, file);
    return address;
  }
  const stimuli = trial.stimuli.map(({ sources, gainDb }) => ({
    gainDb: 0,
    sources: sources.map(({ signal, dataset }) => ({
      signal: addressOf({ kind: 'signal', hash: signal, gainDb }),
      dataset: dataset && addressOf({ kind: 'dataset', hash: dataset }),
    })),
  }));
  return { trial: { ...trial, stimuli }, files };
}
