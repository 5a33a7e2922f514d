// A worker: fetches a trial's files and makes their spectra, away from the page and from the audio thread.
import type { Signal } from '#dsp';
import { decodeStoredSet, decodeWav } from '#formats/portable';
import { type EngineStimulus, PartitionPool, type PreparedSet, prepareSet } from '#render';
import { libraryAudioPath, pageAudioPath, stationFilePath } from '#study/protocol';
import { request } from '../../shared/http.js';
import { BLOCK_FRAMES, buffersOf, type FileAccess, type FromWorker, type ToWorker } from './messages.js';

const RETRY_MS = [500, 2000, 5000];

/** A wireless link may drop for a moment. */
async function download(path: string, token: string): Promise<ArrayBuffer> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await (await request(path, { headers: { authorization: `Bearer ${token}` } })).arrayBuffer();
    } catch (error) {
      if (!(error instanceof TypeError) || attempt === RETRY_MS.length) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS[attempt]));
    }
  }
}

async function fetchFile(access: FileAccess, name: string): Promise<Uint8Array> {
  if (access.form === 'console')
    return new Uint8Array(await (await request(libraryAudioPath(name))).arrayBuffer());
  const { form, token } = access;
  if (form === 'page') return new Uint8Array(await download(pageAudioPath(name), token));
  const bytes = await download(stationFilePath(name), token);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  if (Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('') !== name)
    throw new Error(`The file ${name.slice(0, 12)} arrived damaged. Check the server's disk.`);
  return new Uint8Array(bytes);
}

/** One file at a time, so that only one lies in memory in both of its forms. */
async function prepare({ access, trial }: ToWorker): Promise<FromWorker> {
  const pool = new PartitionPool();
  const signals: Record<string, Signal> = {};
  const sets: Record<string, PreparedSet> = {};
  for (const { signal, dataset } of trial.stimuli.flatMap(({ sources }) => sources)) {
    signals[signal] ??= decodeWav(await fetchFile(access, signal));
    if (dataset === null || dataset in sets) continue;
    const set = prepareSet(decodeStoredSet(await fetchFile(access, dataset)), BLOCK_FRAMES);
    sets[dataset] = { ...set, responses: set.responses.map((each) => pool.share(each)) };
  }
  const stimuli = trial.stimuli.map(({ sources, gainDb }): EngineStimulus => ({
    gainDb,
    sources: sources.map(({ signal, dataset }) => ({
      signal: signals[signal],
      dataset: dataset === null ? null : sets[dataset],
    })),
  }));
  return { audio: { ...trial, stimuli } };
}

addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
  try {
    const answer = await prepare(data);
    postMessage(answer, { transfer: 'audio' in answer ? buffersOf(answer.audio) : [] });
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) } satisfies FromWorker);
  }
});
