// A thread of the sound process: reads files and makes spectra, away from the audio loop.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Signal } from '#dsp';
import { messageOf, type TrialFile } from '#playback';
import type { PreparedSet } from '#render';
import { decodeSignal } from '../decode.js';
import { prepareFromDisk } from '../set-on-disk.js';
import type { SoundSettings } from './messages.js';
import { unfavourThread } from './priority.js';

export type Audio = Signal | PreparedSet;

export type ToWorker =
  | { type: 'prepare'; file: TrialFile }
  | { type: 'hand-over'; file: TrialFile }
  | { type: 'drop'; hash: string };

/** The answers to `hand-over`, in the order asked. */
export type FromWorker = { audio: Audio } | { failure: string };

const { cacheFolder, blockFrames }: SoundSettings = workerData;
const held = new Map<string, FromWorker>();

function prepare({ hash, kind }: TrialFile): FromWorker {
  try {
    if (kind === 'dataset') return { audio: prepareFromDisk(cacheFolder, hash, blockFrames) };
    return { audio: decodeSignal(readFileSync(join(cacheFolder, hash)), hash) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

function buffersOf(answer: FromWorker): ArrayBuffer[] {
  if ('failure' in answer) return [];
  const arrays = 'channels' in answer.audio ? answer.audio.channels : answer.audio.responses.flat(2);
  return [...new Set(arrays.map((each) => each.buffer))].filter((each) => each instanceof ArrayBuffer);
}

function obey(message: ToWorker): void {
  if (message.type === 'drop') return void held.delete(message.hash);
  const { hash } = message.file;
  const answer = held.get(hash) ?? prepare(message.file);
  if (message.type === 'prepare') return void held.set(hash, answer);
  held.delete(hash);
  parentPort?.postMessage(answer, buffersOf(answer));
}

unfavourThread();
parentPort?.on('message', (message: ToWorker) => {
  obey(message);
  // An idle thread would hold the file's bytes for ever.
  globalThis.gc?.();
});
