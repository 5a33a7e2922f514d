import { z } from 'zod';
import { SCALE_FACTOR } from '#stats';
import type { Language } from '../languages/index.js';
import { methodNamed, methods } from '../methods/index.js';
import type { Entry, StoredPart } from '../study.js';
import { crossedKeys, listedKeys, readCrossed, readListed, referenceHolders } from './conditions.js';
import type { Expansion } from './factors.js';
import { child, fault, type Located, validate } from './located.js';
import type { RecipeContext } from './recipe.js';
import { partSettings } from './settings.js';
import type { StimulusList } from './stimulus-list.js';

export const methodKeys = {
  method: z.enum(methods.map(({ name }) => name)),
  ...partSettings,
  ...Object.fromEntries(methods.map(({ name, settings }) => [name, settings.optional()])),
};

/** A part has either factors and their stimuli, or a list of trials. */
export const partKeysOf = (node: Located) => ({
  ...methodKeys,
  ...(child(node, 'trials') ? listedKeys : crossedKeys),
});

type GivenPart = z.output<z.ZodObject<typeof partSettings>> & { method: string };

export interface PartContext extends RecipeContext {
  words: Language;
  stimuli: StimulusList;
  expansion: Expansion;
  /** The factor between subjects. */
  groupsBy?: string;
}

export interface ReadPart {
  design: Omit<StoredPart, 'name' | 'trialRange'>;
  trials: Entry[][];
  warnings: string[];
}

export function readPart(node: Located, given: GivenPart, context: PartContext): ReadPart {
  const method = methodNamed(given.method);
  const hasReference = referenceHolders(node).some((each) => child(each, 'reference'));
  const methodSettings = {
    ...(hasReference && method.withReference),
    ...validate(method.settings, child(node, method.name) ?? { value: new Map(), line: 1 }, method.name),
  };
  const procedure = method.configure(methodSettings, context.words);
  const lacking = referenceHolders(node).find((each) => !child(each, 'reference'));
  if (lacking && !procedure.withoutReference)
    throw fault(lacking, '"reference" is missing.', 'Add it: { signal: ..., dataset: ... }.');
  const listed = child(node, 'trials');
  const { factors, items, conditions, ofReference, unused } = listed
    ? readListed(listed, context)
    : readCrossed(node, context);
  for (const name of procedure.trialFactors)
    factorNamed(factors, name, 'trialFactors', child(node, method.name) ?? node);
  checkDesign(node, given, factors, context.groupsBy);
  checkControls(child(node, method.name) ?? node, procedure.audibleControls ?? {}, factors, [
    context.groupsBy,
    given.subset?.of,
  ]);
  if (procedure.scales && factors.some(({ name }) => name === SCALE_FACTOR))
    throw fault(
      child(node, 'factors') ?? node,
      `With several scales, the name "${SCALE_FACTOR}" is reserved.`,
      'Give the factor another name.',
    );

  const { repetitions, order, blocks, subset } = given;
  const choosers = new Set([
    ...ofReference,
    ...procedure.trialFactors,
    context.groupsBy,
    blocks?.by,
    subset?.of,
  ]);
  const trials = procedure.expand(
    conditions.map((condition) => ({
      ...condition,
      trialLevels: Object.fromEntries(
        Object.entries(condition.levels).filter(([name]) => choosers.has(name)),
      ),
    })),
  );
  const { trainingTrials, ...texts } = procedure.defaults;
  const ignored = methods.filter(({ name }) => name !== method.name && child(node, name));
  return {
    design: {
      method: method.name,
      methodSettings,
      repetitions,
      trainingTrials: given.training.trials ?? trainingTrials,
      texts: { testStart: context.words.texts.testStart, ...texts, ...given.texts },
      factors: procedure.scales ? [...factors, { name: SCALE_FACTOR, levels: procedure.scales }] : factors,
      order,
      blocks,
      subset,
      items,
    },
    trials: trials.map((trial) =>
      trial.map((entry) => ({ ...entry, stimulus: context.stimuli.indexOf(entry.stimulus) })),
    ),
    warnings: [
      // Groups and blocks may differ in what they are told, or in who is in them.
      ...unused
        .filter((name) => name !== context.groupsBy && !(name === blocks?.by && blocks.instructions))
        .map(
          (name) =>
            `The condition does not use the factor "${name}", so its levels sound alike. Use $${name} there, or remove it.`,
        ),
      ...(hasReference && procedure.withoutReference
        ? ['With these settings, the reference is never played.']
        : []),
      ...ignored.map(
        ({ name }) => `The settings under "${name}" have no effect, because the method is ${method.name}.`,
      ),
    ],
  };
}

type Factors = StoredPart['factors'];

export function factorNamed(factors: Factors, name: string, key: string, at: Located): Factors[number] {
  const factor = factors.find((each) => each.name === name);
  if (factor) return factor;
  const known = [...new Set(factors.map((each) => each.name))].join(', ');
  throw fault(
    at,
    `"${key}" names "${name}", which is no factor.`,
    known ? `Use one of: ${known}.` : 'Declare it under "factors".',
  );
}

/** Every listener must hear the audible controls, so factors of which some get only a part cannot choose them. */
function checkControls(
  settings: Located,
  controls: Record<string, string[]>,
  factors: Factors,
  shared: (string | undefined)[],
): void {
  const at = child(settings, 'audibleControls') ?? settings;
  for (const [name, chosen] of Object.entries(controls)) {
    const { levels } = factorNamed(factors, name, 'audibleControls', at);
    const unknown = chosen.find((level) => !levels.includes(level));
    if (unknown !== undefined)
      throw fault(at, `"${name}" has no level "${unknown}".`, `Use one of: ${levels.join(', ')}.`);
    if (shared.includes(name))
      throw fault(
        at,
        `"audibleControls" names "${name}", of which a participant gets only some levels.`,
        'Name another factor.',
      );
  }
}

function checkDesign(
  node: Located,
  { blocks, subset }: GivenPart,
  factors: Factors,
  groupsBy?: string,
): void {
  function levelsFor(key: string, name: string): [Located, string[]] {
    const at = child(node, key) ?? node;
    if (name === groupsBy)
      throw fault(
        at,
        `"${key}" names "${name}", of which each group gets only one level.`,
        'Name another factor.',
      );
    return [at, factorNamed(factors, name, key, at).levels];
  }
  if (blocks) {
    const [at, levels] = levelsFor('blocks', blocks.by);
    const unknown = Object.keys(blocks.instructions ?? {}).find((level) => !levels.includes(level));
    if (unknown !== undefined)
      throw fault(
        at,
        `"${blocks.by}" has no level "${unknown}".`,
        `Give instructions for: ${levels.join(', ')}.`,
      );
  }
  if (subset) {
    const [at, { length }] = levelsFor('subset', subset.of);
    if (subset.count >= length)
      throw fault(
        at,
        `${subset.count} of the ${length} levels of "${subset.of}" are no subset.`,
        'Take fewer, or remove "subset".',
      );
  }
}
