import { z } from 'zod';
import { InputError } from '#base';
import { decimalCommaWarnings } from './decimal-commas.js';
import { languageOf } from '../languages/index.js';
import { trialCount } from '../plan/assignment.js';
import type { StoredPart, Study } from '../study.js';
import { isWebMushra } from '../webmushra/recognise.js';
import { conditionCount, readFactors } from './factors.js';
import { child, fault, type Located, parseLocated, validate } from './located.js';
import { namedEntries } from './names.js';
import { checkPlaces, pageKeys, readPages } from './pages.js';
import { factorNamed, type PartContext, partKeysOf, readPart, type ReadPart } from './part.js';
import type { OperationSchema, StimulusRecipe } from './recipe.js';
import { readSequence } from './sequence.js';
import { commonSettings } from './settings.js';
import { StimulusList } from './stimulus-list.js';

const MAX_TRIALS = 10_000;
const MAX_CONDITIONS_OF_PARTS = 50_000;

export interface ParsedStudy {
  study: Study;
  /** How to make each distinct stimulus. The study's trials refer to them by index. */
  stimuli: StimulusRecipe[];
  warnings: string[];
}

export const studyKeys = {
  ...commonSettings,
  pages: z.record(z.string(), pageKeys).optional().describe('Texts and questionnaires, by name.'),
  sequence: z
    .unknown()
    .optional()
    .describe('Names of pages, parts and listed trials, in lists and { random: [...] } groups.'),
};
export const keysWithParts = {
  parts: z.record(z.string(), z.unknown()).describe('By name, each with its own method and stimuli.'),
};

/** Reads a study file's text. It touches no audio. A fault is an `InputError` with `file` and its line. */
export function parseStudy(text: string, file: string, operations: readonly OperationSchema[]): ParsedStudy {
  try {
    if (isWebMushra(text))
      throw new InputError(
        'This is a webMUSHRA config, not a study file.',
        'Import it, on the console’s list of studies or with "auralab import".',
      );
    const parsed = expandStudy(parseLocated(text), operations);
    return { ...parsed, warnings: [...parsed.warnings, ...decimalCommaWarnings(text)] };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file, line: 1 }) : error;
  }
}

export function expandStudy(root: Located, operations: readonly OperationSchema[]): ParsedStudy {
  if (!(root.value instanceof Map))
    throw fault(root, 'This is not a study file.', '"auralab init" writes one to start from.');
  const hasParts = root.value.has('parts');
  const given = hasParts
    ? validate(z.strictObject({ ...studyKeys, ...keysWithParts }), root, '')
    : validate(z.strictObject({ ...partKeysOf(root), ...studyKeys }), root, '');
  const words = languageOf(given.language);
  const context = {
    operations,
    seed: given.seed,
    words,
    stimuli: new StimulusList(),
    expansion: { values: 0 },
    groupsBy: given.groups?.by,
  };
  const read =
    'parts' in given
      ? readParts(root, given.texts, context)
      : [{ name: '', ...readPart(root, given, context) }];
  const [{ design: first }] = read;
  const pages = given.pages && readPages(child(root, 'pages'), context);
  const parts = storedParts(read);
  const { order, blocks, subset, items } = first;
  const sequence = child(root, 'sequence');

  // The order of these keys enters a study's id.
  const study: Study = {
    title: given.title,
    method: first.method,
    methodSettings: first.methodSettings,
    repetitions: first.repetitions,
    seed: given.seed,
    sampleRateHz: given.sampleRateHz,
    playback: given.playback,
    trainingTrials: first.trainingTrials,
    breakEveryTrials: given.breaks.everyTrials,
    texts: { ...words.texts, ...first.texts, ...given.texts },
    factors: first.factors,
    trials: read.flatMap(({ trials }) => trials),
    pages,
    language: given.language,
    breakMinimumS: given.breaks.minimumS,
    groups: given.groups && {
      ...given.groups,
      levels: groupLevels(given.groups.by, parts, child(root, 'groups') ?? root),
    },
    ...(hasParts
      ? { parts, sequence: readSequence(sequence, parts, pages ?? []) }
      : { order, blocks, subset, items, sequence: sequence && readSequence(sequence, parts, pages ?? []) }),
  };
  checkPlaces(study, child(root, 'pages') ?? root);
  if (trialCount(study) > MAX_TRIALS) {
    const at = child(root, 'repetitions') ?? root;
    throw fault(
      at,
      `A participant would get ${trialCount(study)} trials.`,
      `Keep to ${MAX_TRIALS} or fewer.`,
    );
  }
  return { study, stimuli: context.stimuli.recipes, warnings: read.flatMap(({ warnings }) => warnings) };
}

type NamedPart = ReadPart & { name: string };

/** The study's own `texts` stand in for those that a part does not give. */
function readParts(root: Located, texts: Partial<Study['texts']>, context: PartContext): NamedPart[] {
  const { consent: _consent, break: _break, end: _end, ...shared } = texts;
  const entries = namedEntries(child(root, 'parts'), 'part');
  if (entries.length === 0)
    throw fault(child(root, 'parts') ?? root, '"parts" is empty.', 'Give at least one.');
  const count = entries.reduce(
    (sum, [, node]) => sum + conditionCount(readFactors(child(node, 'factors'))),
    0,
  );
  if (count > MAX_CONDITIONS_OF_PARTS)
    throw fault(
      child(root, 'parts') ?? root,
      `The parts make ${count} conditions.`,
      `Keep to ${MAX_CONDITIONS_OF_PARTS} or fewer.`,
    );
  // Parts become folders of the export, and many file systems ignore case.
  const folded = entries.map(([name]) => name.toLowerCase());
  return entries.map(([name, node], i) => {
    if (child(child(root, 'pages') ?? { value: null, line: 1 }, name) || folded.indexOf(folded[i]) < i)
      throw fault(node, `A page or another part is also named "${name}".`, 'Rename one.');
    const given = validate(z.strictObject(partKeysOf(node)), node, `parts.${name}`);
    const part = readPart(node, { ...given, texts: { ...shared, ...given.texts } }, context);
    return { ...part, name, warnings: part.warnings.map((warning) => `Part "${name}": ${warning}`) };
  });
}

function storedParts(parts: NamedPart[]): StoredPart[] {
  let end = 0;
  return parts.map(({ name, design, trials }) => {
    end += trials.length;
    return { name, ...design, trialRange: [end - trials.length, end] };
  });
}

function groupLevels(by: string, parts: StoredPart[], at: Located): string[] {
  const factors = parts.flatMap((part) => part.factors);
  const { levels } = factorNamed(factors, by, 'groups', at);
  if (
    factors.some((factor) => factor.name === by && JSON.stringify(factor.levels) !== JSON.stringify(levels))
  )
    throw fault(
      at,
      `The parts give "${by}" different levels.`,
      'Give it the same in each, in the same order.',
    );
  return levels;
}
