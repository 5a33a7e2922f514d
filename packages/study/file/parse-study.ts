import { z } from 'zod';
import { InputError } from '#base';
import { methodNamed, methods } from '../methods/index.js';
import type { Condition, Procedure } from '../methods/method.js';
import { type Study, trialCount } from '../study.js';
import { defaultTexts } from './default-texts.js';
import { combinations, type FactorSource, readFactors, substitute } from './factors.js';
import { child, fault, type Located, parseLocated, validate } from './located.js';
import { pageKeys, readPages } from './pages.js';
import {
  type OperationSchema,
  readStimulus,
  type RecipeContext,
  recipeKey,
  type StimulusRecipe,
} from './recipe.js';
import { commonSettings } from './settings.js';

const MAX_TRIALS = 10_000;

export interface ParsedStudy {
  study: Study;
  /** How to make each distinct stimulus. The study's trials refer to them by index. */
  stimuli: StimulusRecipe[];
  warnings: string[];
}

const stimulus = z.custom((value) => value !== undefined, 'expected { signal: ..., dataset: ... }');

export const studyFileSchema = z.strictObject({
  ...commonSettings,
  method: z.enum(methods.map(({ name }) => name)),
  factors: z.record(z.string(), z.unknown(), 'expected a name and its levels on each line below').optional(),
  reference: stimulus,
  condition: stimulus,
  pages: z.record(z.string(), pageKeys).optional().describe('Texts and questionnaires, by name.'),
  ...Object.fromEntries(methods.map(({ name, settings }) => [name, settings.optional()])),
});

/** Reads a study file's text. It touches no audio. A fault is an `InputError` with `file` and its line. */
export function parseStudy(text: string, file: string, operations: readonly OperationSchema[]): ParsedStudy {
  try {
    return expandStudy(parseLocated(text), operations);
  } catch (error) {
    throw error instanceof InputError ? error.at({ file, line: 1 }) : error;
  }
}

function expandStudy(root: Located, operations: readonly OperationSchema[]): ParsedStudy {
  if (!(root.value instanceof Map))
    throw fault(root, 'This is not a study file.', '"auralab init" writes one to start from.');
  const given = validate(studyFileSchema, root, '');
  const method = methodNamed(given.method);
  const methodSettings = validate(
    method.settings,
    child(root, method.name) ?? { value: new Map(), line: 1 },
    method.name,
  );
  const procedure = method.configure(methodSettings);
  const factors = readFactors(child(root, 'factors'));
  const { conditions, unused } = expandConditions(root, factors, procedure, { operations, seed: given.seed });

  const stimuli = new Map<string, { index: number; recipe: StimulusRecipe }>();
  function indexOf(recipe: StimulusRecipe): number {
    const key = recipeKey(recipe);
    const known = stimuli.get(key) ?? { index: stimuli.size, recipe };
    stimuli.set(key, known);
    return known.index;
  }
  const { question, instructions, trainingTrials } = procedure.defaults;
  const study: Study = {
    title: given.title,
    method: method.name,
    methodSettings,
    repetitions: given.repetitions,
    seed: given.seed,
    sampleRateHz: given.sampleRateHz,
    playback: given.playback,
    trainingTrials: given.training.trials ?? trainingTrials,
    breakEveryTrials: given.breaks.everyTrials,
    texts: { ...defaultTexts, question, instructions, ...given.texts },
    factors: factors.map(({ name, levels }) => ({ name, levels: [...levels.keys()] })),
    trials: procedure
      .expand(conditions)
      .map((trial) => trial.map((entry) => ({ ...entry, stimulus: indexOf(entry.stimulus) }))),
    pages: given.pages && readPages(child(root, 'pages')),
  };
  if (trialCount(study) > MAX_TRIALS) {
    const at = child(root, 'repetitions') ?? root;
    throw fault(
      at,
      `A participant would get ${trialCount(study)} trials.`,
      `Keep to ${MAX_TRIALS} or fewer.`,
    );
  }
  const ignored = methods.filter(({ name }) => name !== method.name && child(root, name));
  const warnings = [
    ...unused.map(
      (name) =>
        `The condition does not use the factor "${name}", so its levels sound alike. Use $${name} there, or remove it.`,
    ),
    ...ignored.map(
      ({ name }) => `The settings under "${name}" have no effect, because the method is ${method.name}.`,
    ),
  ];
  return { study, stimuli: [...stimuli.values()].map(({ recipe }) => recipe), warnings };
}

function expandConditions(
  root: Located,
  factors: FactorSource[],
  procedure: Procedure,
  context: RecipeContext,
): { conditions: Condition[]; unused: string[] } {
  const names = factors.map(({ name }) => name);
  const unknown = procedure.trialFactors.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const at = child(root, String(child(root, 'method')?.value)) ?? root;
    throw fault(
      at,
      `"trialFactors" names "${unknown}", which is no factor.`,
      `Use one of: ${names.join(', ')}.`,
    );
  }
  const used = { reference: new Set(procedure.trialFactors), condition: new Set<string>() };
  const expanded = combinations(factors).map((levels) => {
    const read = (key: keyof typeof used): StimulusRecipe =>
      readStimulus(substitute(child(root, key) ?? root, factors, levels, used[key]), key, context);
    return { levels, reference: read('reference'), stimulus: read('condition') };
  });
  return {
    conditions: expanded.map((condition) => ({
      ...condition,
      trialLevels: Object.fromEntries(
        Object.entries(condition.levels).filter(([name]) => used.reference.has(name)),
      ),
    })),
    unused: factors
      .filter(({ name, levels }) => levels.size > 1 && !used.condition.has(name))
      .map(({ name }) => name),
  };
}
