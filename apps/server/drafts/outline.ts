import { InputError } from '#base';
import { findOperation, operations, runOperation } from '#operations';
import {
  expectedDurationS,
  nextAssignment,
  type Outline,
  type ParsedStudy,
  parseStudy,
  partsOf,
  planSession,
  procedureOf,
  type Recipe,
  recipeKey,
  type StepView,
  type StimulusRecipe,
  trainingCount,
  trialCount,
} from '#study';
import type { PlacedEntry } from '../library/entry.js';
import { LibraryFiles } from '../library/tasks/library-files.js';
import { filesOf } from '../preparation/prepare-study.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { stepView } from '../sessions/trial-views.js';

export interface OutlineRequest {
  source: string;
  library: PlacedEntry[];
  /** Of the library's signals, by path. */
  durationsS: Map<string, number>;
}

const UNKNOWN_DURATION_S = 10;
const RATE_HZ = 48_000;
/** Looking further for a trial that looks different is not worth the wait. */
const PREVIEWED_TRIALS = 300;

export function outlineOf(request: OutlineRequest): Outline {
  const outline: Outline = {};
  try {
    const parsed = parseStudy(request.source, '', operations);
    outline.study = describe(parsed, request.durationsS);
    requireFiles(parsed.stimuli, new LibraryFiles(request.library));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outline.fault = { message: `${error.problem} ${error.remedy}`, line: error.place.line ?? 1 };
  }
  return outline;
}

function requireFiles(stimuli: StimulusRecipe[], files: LibraryFiles): void {
  for (const [{ file, line }, kind] of filesOf(stimuli)) {
    try {
      files.optionsOf(file, kind);
    } catch (error) {
      throw error instanceof InputError ? error.at({ line }) : error;
    }
  }
}

function describe(
  { study, stimuli, warnings }: ParsedStudy,
  durationsS: Map<string, number>,
): Outline['study'] {
  const durationOf = signalDurations(durationsS);
  const silent: PreparedStudy = {
    format: 1,
    study,
    sampleRateHz: RATE_HZ,
    stimuli: stimuli.map(({ sources }) => ({
      sources: sources.map(({ dataset }) => ({ signal: '', dataset: dataset && '' })),
      durationS: Math.max(...sources.map(({ signal }) => durationOf(signal))),
      gainDb: 0,
      loudnessLufs: 0,
      peakDb: 0,
    })),
    materials: [],
    warnings,
    departures: [],
  };
  return {
    trials: trialCount(study),
    trainingTrials: trainingCount(study),
    atMost: partsOf(study).some((part) => procedureOf(part).track),
    stimuli: stimuli.length,
    expectedDurationS: expectedDurationS(study, silent.stimuli),
    warnings,
    texts: study.texts,
    language: study.language ?? 'en',
    steps: distinctSteps(silent),
  };
}

/** A signal is taken to be as long as the one that it is made from. One that is made from nothing is made. */
function signalDurations(ofFiles: Map<string, number>): (signal: Recipe) => number {
  const made = new Map<string, number>();
  return function durationOf(signal): number {
    if ('file' in signal) return ofFiles.get(signal.file) ?? UNKNOWN_DURATION_S;
    const [input] = Object.values(signal.inputs);
    if (input) return durationOf(signal.inputs.signal ?? input);
    const key = recipeKey(signal);
    const durationS = made.get(key) ?? madeDurationS(signal.operation, signal.parameters);
    made.set(key, durationS);
    return durationS;
  };
}

function madeDurationS(name: string, parameters: unknown): number {
  const operation = findOperation(name);
  const context = { sampleRateHz: RATE_HZ, progress() {}, warn() {} };
  const result = operation && runOperation(operation, {}, parameters, context);
  return result && !('kind' in result) ? result.channels[0].length / result.sampleRateHz : UNKNOWN_DURATION_S;
}

function distinctSteps(prepared: PreparedStudy): StepView[] {
  const { study } = prepared;
  const plan = planSession(study, 'preview', { ...nextAssignment(study, [], 'preview'), playsInPage: true });
  const course = { prepared, plan, playsInPage: false, simulated: false };
  const views = new Map<string, StepView>();
  for (const [position, { kind }] of plan.entries()) {
    if (kind === 'trial' && position > PREVIEWED_TRIALS) continue;
    const view = stepView(course, position, 0);
    const look = JSON.stringify({ ...view, number: 0, durationS: 0 });
    if (!views.has(look)) views.set(look, view);
  }
  return [...views.values()];
}
