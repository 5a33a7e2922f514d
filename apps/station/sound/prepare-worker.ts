// A thread of the sound process: reads files and makes spectra, away from the audio loop.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { responseLength, type Signal } from '#dsp';
import { type PreparedResponse, type PreparedSet, prepareResponses } from '#render';
import { decodeDataset, decodeSignal } from '../decode.js';
import { messageOf, type TrialFile } from '../player.js';
import type { SoundSettings } from './messages.js';
import { unfavourThread } from './priority.js';

/** Files are answered in the order asked. A dataset's responses come first, one small message each. */
export type FromWorker =
  | { type: 'signal'; signal: Signal }
  /** A null partition is the same as in the response before. */
  | { type: 'response'; levels: (PreparedResponse[number][number] | null)[][] }
  | { type: 'dataset'; set: Omit<PreparedSet, 'responses'> }
  | { type: 'failure'; message: string };

const { cacheFolder, blockFrames }: SoundSettings = workerData;

function post(message: FromWorker, arrays: Float32Array<ArrayBuffer>[] = []): void {
  parentPort?.postMessage(
    message,
    arrays.map((each) => each.buffer),
  );
}

function sendSignal(bytes: Uint8Array, hash: string): void {
  const signal = decodeSignal(bytes, hash);
  const channels = signal.channels.map((channel) => channel.slice());
  post({ type: 'signal', signal: { ...signal, channels } }, channels);
}

function sendDataset(bytes: Uint8Array, hash: string): void {
  const set = decodeDataset(bytes, hash);
  let previous: PreparedResponse | undefined;
  for (const response of prepareResponses(set, blockFrames)) {
    const levels = response.map((level, l) =>
      level.map((each, k) => (each === previous?.[l][k] ? null : each)),
    );
    post(
      { type: 'response', levels },
      levels.flat().filter((each) => each !== null),
    );
    previous = response;
  }
  const { sampleRateHz, orientations } = set;
  post({
    type: 'dataset',
    set: { sampleRateHz, blockFrames, orientations, responseFrames: responseLength(set) },
  });
}

unfavourThread();
parentPort?.on('message', ({ hash, kind }: TrialFile) => {
  try {
    (kind === 'signal' ? sendSignal : sendDataset)(readFileSync(join(cacheFolder, hash)), hash);
  } catch (error) {
    post({ type: 'failure', message: messageOf(error) });
  }
  // An idle thread would hold the file's bytes for ever.
  setImmediate(() => globalThis.gc?.());
});
