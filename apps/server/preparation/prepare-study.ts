import { dirname } from 'node:path';
import { InputError } from '#base';
import { readText } from '#formats';
import { operations } from '#operations';
import {
  type FileRecipe,
  inputNameOf,
  isWebMushra,
  type MaterialKind,
  paddingNotices,
  type ParsedStudy,
  parseStudy,
  type Recipe,
  type StimulusAudio,
  type StimulusRecipe,
} from '#study';
import type { LeftOutPage } from '#study/webmushra';
import { Measurer } from '../preflight/measure.js';
import { allFindings, audioFindings, warningsOf } from '../preflight/preflight.js';
import { FileStore } from '../store/file-store.js';
import { designDepartures } from './departures.js';
import { chooseGains, type Level, levelSchema, measureLevel } from './levels.js';
import { MaterialMaker } from './material-maker.js';
import type { PreparedStudy } from './prepared-study.js';
import { filesBeside, type StudyFiles } from './study-files.js';

export interface StudyFile extends ParsedStudy {
  path: string;
  source: string;
  /** Set if the file is a webMUSHRA config. `source` is then the study file that it maps to. */
  webmushra?: { leftOut: LeftOutPage[] };
  /** By default, those beside `path`. */
  files?: StudyFiles;
}

export type Progress = (done: number, total: number) => void;

const DEFAULT_RATE_HZ = 48_000;

export const playbackRateFor = (ownRateHz = 0): number =>
  ownRateHz >= 44_100 && ownRateHz <= 96_000 ? ownRateHz : DEFAULT_RATE_HZ;

/** Without `audio`, the files that a webMUSHRA config names are not looked for. */
export async function readStudyFile(path: string, { audio = true } = {}): Promise<StudyFile> {
  const warnings: string[] = [];
  const source = await readText(path, { warn: (message) => warnings.push(message) });
  if (isWebMushra(source)) {
    const { readConfig } = await import('../webmushra/config-file.js');
    const { leftOut, notices: _, ...config } = readConfig(source, path, audio);
    return { path, ...config, warnings: [...warnings, ...config.warnings], webmushra: { leftOut } };
  }
  const parsed = parseStudy(source, path, operations);
  return { path, source, ...parsed, warnings: [...warnings, ...parsed.warnings] };
}

/** Makes and stores all audio of a study. After a fault, the data folder is as it was. */
export async function prepareStudy(
  file: StudyFile,
  dataFolder: string,
  progress?: Progress,
  stagingFolder?: string,
): Promise<PreparedStudy> {
  return FileStore.change(
    dataFolder,
    async (store) => {
      try {
        return await prepare(file, store, progress);
      } catch (error) {
        throw error instanceof InputError ? error.at({ file: file.path }) : error;
      }
    },
    stagingFolder,
  );
}

async function prepare(file: StudyFile, store: FileStore, progress?: Progress): Promise<PreparedStudy> {
  const { study } = file;
  const maker = new MaterialMaker(store, file.files ?? filesBeside(dirname(file.path)));
  const ownRates: number[] = [];
  // Every file is read before the first synthesis, so that a wrong path shows at once.
  for (const [recipe, kind] of filesOf(file.stimuli)) {
    const material = await maker.make(recipe, kind, null);
    if (kind !== 'hrirs') ownRates.push(material.sampleRateHz);
  }
  const sampleRateHz = study.sampleRateHz ?? playbackRateFor(ownRates[0]);

  const made: (Awaited<ReturnType<typeof makeStimulus>> & { level: Level })[] = [];
  for (const recipe of file.stimuli) {
    progress?.(made.length, file.stimuli.length);
    const stimulus = await makeStimulus(recipe, maker, sampleRateHz);
    const level = await store.cached(['level', stimulus.sources], levelSchema, () =>
      measureLevel(stimulus, maker, recipe.sources[0].signal.line),
    );
    made.push({ ...stimulus, level });
  }
  progress?.(made.length, made.length);

  const { gainsDb, warnings } = chooseGains(
    made.map(({ level }) => level),
    study.playback,
  );
  const stimuli = made.map(({ sources, durationS, level }, i) => ({
    sources,
    durationS,
    gainDb: gainsDb[i],
    loudnessLufs: level.loudnessLufs + gainsDb[i],
    peakDb: level.peakDb + gainsDb[i],
    aWeightedDb: level.aWeightedDb + gainsDb[i],
  }));
  const padding = file.webmushra
    ? paddingNotices(
        study,
        made.map(({ durationS }) => durationS),
      )
    : [];
  const materials = [...maker.made.values()];
  const found = await audioFindings({ study, stimuli, materials }, new Measurer(store, maker));
  const notices = [...new Set([...file.warnings, ...padding, ...materials.flatMap((each) => each.warnings)])];
  const departures = designDepartures({ study, stimuli });
  return {
    format: 1,
    study,
    sampleRateHz,
    stimuli,
    materials,
    warnings: [...notices, ...warningsOf(found), ...warnings],
    departures,
    findings: allFindings(found, [...notices, ...warnings], departures),
  };
}

export async function makeStimulus(
  recipe: StimulusRecipe,
  maker: MaterialMaker,
  sampleRateHz: number,
): Promise<{ sources: StimulusAudio['sources']; durationS: number }> {
  const sources: StimulusAudio['sources'] = [];
  let frames = 0;
  for (const source of recipe.sources) {
    const given = await maker.make(source.signal, 'signal', sampleRateHz);
    if (!source.dataset && given.count > 2) {
      const problem = `${given.name} has ${given.count} channels, and headphones have two.`;
      throw new InputError(problem, 'Use a mono or stereo file, or give a dataset.', {
        line: source.signal.line,
      });
    }
    const signal = source.dataset ? await maker.mono(given) : given;
    const dataset = source.dataset && (await maker.make(source.dataset, 'dataset', sampleRateHz));
    sources.push({ signal: signal.hash, dataset: dataset?.hash ?? null });
    frames = Math.max(frames, signal.length);
  }
  return { sources, durationS: frames / sampleRateHz };
}

/** The files behind some stimuli, datasets first. */
export function filesOf(stimuli: StimulusRecipe[]): [FileRecipe, MaterialKind][] {
  function within(recipe: Recipe | null, kind: MaterialKind): [FileRecipe, MaterialKind][] {
    if (!recipe) return [];
    if ('file' in recipe) return [[recipe, kind]];
    const declared = operations.find(({ name }) => name === recipe.operation)?.inputs ?? {};
    return Object.entries(recipe.inputs).flatMap(([name, input]) =>
      within(input, declared[inputNameOf(name)].kind),
    );
  }
  const sources = stimuli.flatMap((stimulus) => stimulus.sources);
  return [
    ...sources.flatMap(({ dataset }) => within(dataset, 'dataset')),
    ...sources.flatMap(({ signal }) => within(signal, 'signal')),
  ];
}
