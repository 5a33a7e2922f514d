import { randomUUID } from 'node:crypto';
import { InputError } from '#base';
import type { Listening, Recipe } from '#study';
import type { TaskContext } from '../../jobs/messages.js';
import { levelSchema, measureLevel, PEAK_MARGIN_DB } from '../../preparation/levels.js';
import { MaterialMaker } from '../../preparation/material-maker.js';
import { makeStimulus, playbackRateFor } from '../../preparation/prepare-study.js';
import { FileStore } from '../../store/file-store.js';
import type { PlacedEntry } from '../entry.js';
import { LibraryFiles } from './library-files.js';

interface Input {
  signalPath?: string;
  datasetPath?: string;
  library: PlacedEntry[];
  storeFolder: string;
}

/** As loud as a study is by default. */
const LOUDNESS_LUFS = -30;
const CEILING_DB = -1;
const FADE_MS = 10;
const DRUMS: Recipe = { operation: 'generate', inputs: {}, parameters: { kind: 'drums' }, line: 1 };

/** Makes a trial of one stimulus, the way a study would. */
export async function listen(input: Input, { folder }: TaskContext): Promise<Listening> {
  try {
    return await FileStore.change(input.storeFolder, (store) => makeTrial(input, store), folder);
  } catch (error) {
    // There is no study file whose line could be named.
    throw error instanceof InputError ? new InputError(error.problem, error.remedy) : error;
  }
}

async function makeTrial({ signalPath, datasetPath, library }: Input, store: FileStore): Promise<Listening> {
  const maker = new MaterialMaker(store, new LibraryFiles(library));
  const signal = signalPath ? { file: signalPath, line: 1 } : DRUMS;
  const dataset = datasetPath ? { file: datasetPath, line: 1, takesMono: true } : null;
  const first = await (dataset ? maker.make(dataset, 'dataset', null) : maker.make(signal, 'signal', null));
  const sampleRateHz = playbackRateFor(first.sampleRateHz);
  const stimulus = await makeStimulus({ sources: [{ signal, dataset }] }, maker, sampleRateHz);
  const { sources, durationS } = stimulus;
  const level = await store.cached(['level', sources], levelSchema, () => measureLevel(stimulus, maker, 1));
  const gainDb = Math.min(LOUDNESS_LUFS - level.loudnessLufs, CEILING_DB - PEAK_MARGIN_DB - level.peakDb);
  const playback = { sampleRateHz, fadeMs: FADE_MS, ceilingDb: CEILING_DB, minimumListeningS: 0 };
  return { trial: { id: randomUUID(), stimuli: [{ sources, gainDb }], ...playback }, durationS };
}
