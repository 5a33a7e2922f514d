import { z } from 'zod';
import { InputError } from '#base';
import type { Recipe, SourceRecipe } from '../file/recipe.js';
import { en } from '../languages/en.js';
import type { Entry } from '../study.js';
import {
  conditionEntry,
  grouped,
  hiddenEntry,
  letters,
  loopingSetting,
  openEntries,
  switchingSentence,
} from './common.js';
import {
  type Condition,
  type EntryRecipe,
  type Method,
  refusal,
  sentencesOf,
  type StudyOutline,
  scaleLabels,
} from './method.js';

const TOP = 100;
/** Section 5.3, counting the hidden reference and the anchors. */
const RECOMMENDED_STIMULI = 12;
/** Section 5.3: out, then in. */
const FADE_MS = 5;
/** Section 7.1. */
const LEAST_ITEMS = 5;
const ITEMS_PER_SYSTEM = 1.5;
/** What a tablet can show, a letter each. */
const MAX_STIMULI = 26;

const lowpass = (signal: Recipe, cutoffHz: number): Recipe => ({
  operation: 'lowpass',
  inputs: { signal },
  parameters: { cutoffHz },
  line: signal.line,
});

/** A trimmed set has lost the direct sound by which `mono` sets its levels, so the trimming comes last. */
function mono(dataset: Recipe): Recipe {
  return 'operation' in dataset && dataset.operation === 'trim'
    ? { ...dataset, inputs: { dataset: mono(dataset.inputs.dataset) } }
    : { operation: 'mono', inputs: { dataset }, parameters: {}, line: dataset.line };
}

function monoRoom({ signal, dataset }: SourceRecipe): SourceRecipe {
  if (!dataset) {
    const remedy = 'Give the reference a dataset, or remove that anchor.';
    throw new InputError('The mono-room anchor needs a room.', remedy, { line: signal.line });
  }
  return { signal, dataset: mono(dataset) };
}

/** The low-pass anchors filter the signal, not the room: the result is the same, and no second set is needed. */
const ANCHORS = {
  anchor35: (source: SourceRecipe) => ({ ...source, signal: lowpass(source.signal, 3500) }),
  anchor70: (source: SourceRecipe) => ({ ...source, signal: lowpass(source.signal, 7000) }),
  'mono-room': monoRoom,
};
type Anchor = keyof typeof ANCHORS;

const settings = z.strictObject({
  anchors: z
    .array(z.enum(['anchor35', 'anchor70', 'mono-room']))
    .refine((anchors) => new Set(anchors).size === anchors.length, 'expected each anchor once')
    .default(['anchor35', 'anchor70'])
    .describe('The reference low-passed at 3.5 or 7 kHz, or through one response of its room for both ears.'),
  requireTopGrade: z.boolean().default(true).describe('At least one grade of a trial must be 100.'),
  looping: loopingSetting,
  trialFactors: z
    .array(z.string())
    .default([])
    .describe('Factors that get a trial for each level. Those that the reference depends on always do.'),
  labels: scaleLabels.min(2).max(10).optional(),
});

function expand(conditions: Condition[], anchors: Anchor[]): EntryRecipe[][] {
  return grouped(conditions, ({ trialLevels }) => trialLevels).map((group) => {
    const hidden = hiddenEntry(group[0]);
    const graded = [
      hidden,
      ...anchors.map((role) => ({
        ...hidden,
        role,
        stimulus: { sources: hidden.stimulus.sources.map(ANCHORS[role]) },
      })),
      ...group.map(conditionEntry),
    ];
    if (graded.length > MAX_STIMULI) {
      const remedy = 'Name a factor under "mushra.trialFactors" to give each of its levels a trial.';
      throw new InputError(`A trial would have more than ${MAX_STIMULI} sliders.`, remedy);
    }
    return [...openEntries(group[0], true), ...graded];
  });
}

function departures(
  { anchors, requireTopGrade, labels }: z.infer<typeof settings>,
  { trials, trainingTrials, longestSignalS }: StudyOutline,
): string[] {
  const stimuli = Math.max(...trials.map((trial) => trial.length - 1));
  const systems = Math.max(...trials.map((trial) => trial.filter(({ role }) => role === 'condition').length));
  const items = Math.max(LEAST_ITEMS, Math.floor(ITEMS_PER_SYSTEM * systems));
  return sentencesOf([
    [stimuli > RECOMMENDED_STIMULI, `A trial has ${stimuli} stimuli; ITU-R BS.1534-3 recommends 12 at most.`],
    [!anchors.includes('anchor35'), 'There is no 3.5 kHz anchor, which ITU-R BS.1534-3 requires.'],
    [!anchors.includes('anchor70'), 'There is no 7 kHz anchor, which ITU-R BS.1534-3 requires.'],
    [!requireTopGrade, 'No grade of 100 is demanded, which ITU-R BS.1534-3 does.'],
    [labels !== undefined, 'The scale has labels of its own, in place of those of ITU-R BS.1534-3.'],
    [trainingTrials === 0, 'There is no training, which ITU-R BS.1534-3 requires.'],
    [
      longestSignalS > 12,
      `A signal lasts ${longestSignalS.toFixed(1)} s; ITU-R BS.1534-3 prefers 12 s at most.`,
    ],
    [
      trials.length < items,
      `The number of items (distinct trials) is ${trials.length}; ITU-R BS.1534-3 asks for at least ${LEAST_ITEMS}, and about ${ITEMS_PER_SYSTEM} for each condition of a trial, here ${items}.`,
    ],
  ]);
}

const ANCHOR_WORDS: Record<Anchor, string> = {
  anchor35: 'low-passed at 3.5 kHz',
  anchor70: 'low-passed at 7 kHz',
  'mono-room': 'through one room response for both ears',
};

function describe(
  { anchors, requireTopGrade, looping }: z.infer<typeof settings>,
  bands: string[],
  trials: Entry[][],
): string[] {
  const counts = trials.map((trial) => trial.length - 1);
  const most = `${new Set(counts).size > 1 ? 'up to ' : ''}${Math.max(...counts)}`;
  const kinds = new Intl.ListFormat('en-GB').format(anchors.map((anchor) => ANCHOR_WORDS[anchor]));
  const anchored =
    anchors.length > 0
      ? ` and, as ${anchors.length > 1 ? 'anchors' : 'an anchor'}, the reference ${kinds}`
      : '';
  return [
    'The test was a multi-stimulus test with hidden reference (MUSHRA), based on ITU-R BS.1534-3.',
    `A trial had an open reference and ${most} stimuli to grade, among them the hidden reference${anchored}.`,
    `The scale ran from 0 to ${TOP} in ${bands.length === 5 ? 'five' : bands.length} bands from “${bands.at(-1)}” to “${bands[0]}”${requireTopGrade ? `, and at least one grade of a trial had to be ${TOP}` : ''}.`,
    switchingSentence(looping, FADE_MS),
  ];
}

/** ITU-R BS.1534-3: multiple stimuli with hidden reference and anchors. */
export const mushra: Method = {
  name: 'mushra',
  label: 'MUSHRA',
  rating: 'grade from 0 to 100',
  analysis: 'mushra',
  settings,
  configure(given, words = en) {
    const parsed = settings.parse(given);
    const { anchors, requireTopGrade, looping, trialFactors } = parsed;
    const bands = parsed.labels ?? words.mushra.labels;
    return {
      page: { method: 'mushra', bands, requireTopGrade },
      fadeMs: FADE_MS,
      interruptible: true,
      opening: [],
      looping,
      defaults: {
        trainingTrials: 1,
        question: words.mushra.question,
        instructions: words.mushra.instructions(requireTopGrade),
      },
      trialFactors,
      expand: (conditions) => expand(conditions, anchors),
      labels: (count) => [words.trial.reference, ...letters(count - 1)],
      refuse([open, ...graded]) {
        const onScale = (grade: number | null): boolean =>
          grade === null || (Number.isInteger(grade) && grade >= 0 && grade <= TOP);
        if (open !== null || !graded.every(onScale)) {
          return refusal('invalid', 'Grades are whole numbers from 0 to 100; the reference takes none.');
        }
        if (graded.includes(null)) return refusal('grade-all', 'Grade every sound.');
        return requireTopGrade && !graded.includes(TOP)
          ? refusal('top-grade', 'Give at least one sound 100.')
          : null;
      },
      results: (buttons, grades) =>
        buttons.flatMap(({ role, levels }, i) => {
          const rating = grades[i];
          return rating === null ? [] : [{ role, levels, rating }];
        }),
      simulate([, ...perceived]) {
        const closest = Math.min(...perceived);
        const grade = (distance: number): number =>
          requireTopGrade && distance === closest ? TOP : Math.round(TOP * (1 - distance));
        return [null, ...perceived.map(grade)];
      },
      departures: (study) => departures(parsed, study),
      describe: (trials) => describe(parsed, bands, trials),
    };
  },
};
