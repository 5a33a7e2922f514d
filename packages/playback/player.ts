import type { PlayRequest } from '#render';
import type { TrialAudio } from '#study/protocol';

/** What stands behind a station's socket: a sound process, or a rehearsal's clock. */
export interface Player {
  /**
   * Resolves once `trial` can play, and then goes on to `next`. Never called while a load or unload runs.
   * Both send the last part of the take that they end before they resolve.
   */
  load(trial: TrialAudio, next: TrialAudio | null): Promise<void>;
  unload(): Promise<void>;
  play(request: PlayRequest): Promise<void>;
  /** `fault` says why, unless the server asked for it. */
  stop(fault?: 'station-lost'): void;
  calibrate(): void;
}

export interface TrialFile {
  hash: string;
  kind: 'signal' | 'dataset';
}

/** Each file once. */
export function filesOf(trial: TrialAudio | null): TrialFile[] {
  const kinds = new Map<string, TrialFile['kind']>();
  for (const { signal, dataset } of trial?.stimuli.flatMap((each) => each.sources) ?? []) {
    kinds.set(signal, 'signal');
    if (dataset) kinds.set(dataset, 'dataset');
  }
  return [...kinds].map(([hash, kind]) => ({ hash, kind }));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
