import type { EngineTrial, PlayRequest, TakeFault } from '#render';
import type { PlaybackEvent, TakePart, TrialAudio } from '#study/protocol';

// Between the page, its workers and its worklet. All ends are this program, so nothing here is validated again.

/** Web Audio's render quantum. */
export const BLOCK_FRAMES = 128;
export const PROCESSOR_NAME = 'auralab-engine';

export interface StationAccess {
  /** `room`: a listening room's station, with a station's token. `page`: a rating page, with its tablet's. */
  form: 'room' | 'page';
  token: string;
}

/** `console`: listening in the library, with the experimenter's cookie. */
export type FileAccess = StationAccess | { form: 'console' };

export interface ToWorker {
  access: FileAccess;
  trial: TrialAudio;
}
export type FromWorker = { audio: EngineTrial } | { failure: string };

/** Each is answered with `done` or `failed`. `end` lets the sound fade out first, unless `atOnce`. */
export type WorkletCall =
  | { type: 'load'; trialId: string; audio: EngineTrial }
  | { type: 'play'; request: PlayRequest; longestGapMs: number }
  | { type: 'end'; atOnce: boolean };

export type WorkletOrder =
  | { type: 'stop'; fault?: TakeFault }
  | { type: 'dropout' }
  | { type: 'pose'; yawDeg: number }
  | { type: 'drain' };

export type ToWorklet = (WorkletCall & { id: number }) | WorkletOrder;

export type WorkletNews = { type: 'playback'; event: PlaybackEvent } | { type: 'take'; part: TakePart };
export type FromWorklet =
  WorkletNews | { type: 'done'; id: number } | { type: 'failed'; id: number; why: string };

/** The memory of a trial, to be handed to another thread without a copy. */
export function buffersOf({ stimuli }: EngineTrial): ArrayBuffer[] {
  const arrays = stimuli
    .flatMap(({ sources }) => sources)
    .flatMap(({ signal, dataset }) => [...signal.channels, ...(dataset?.responses.flat(2) ?? [])]);
  return [...new Set(arrays.map(({ buffer }) => buffer))].filter((each) => each instanceof ArrayBuffer);
}
