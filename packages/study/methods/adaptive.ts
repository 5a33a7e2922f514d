import { z } from 'zod';
import { InputError } from '#base';
import { followStaircase, levelValues, targetShare } from '#stats';
import { en } from '../languages/en.js';
import type { Entry } from '../study.js';
import {
  chooseHighest,
  conditionEntry,
  FADE_MS,
  grouped,
  hiddenEntry,
  refuseChoice,
  switchingSentence,
} from './common.js';
import type { Condition, EntryRecipe, Method } from './method.js';

const LEAST_LEVELS = 3;
const USUAL_DISCARD = 4;

/** A track of four reversals would otherwise have none left for its threshold. */
const discardOf = ({ reversals, discard }: { reversals: number; discard?: number }): number =>
  discard ?? (reversals === USUAL_DISCARD ? 2 : USUAL_DISCARD);

const settings = z
  .strictObject({
    along: z
      .string()
      .optional()
      .describe(
        'The factor that a track moves along, its levels from the easiest to the hardest. Default: the first.',
      ),
    down: z
      .int()
      .min(2)
      .max(4)
      .default(2)
      .describe('So many right answers in a row make it harder; a wrong one, easier.'),
    steps: z
      .array(z.int().min(1))
      .min(1)
      .max(20)
      .default([2, 2, 1])
      .describe('The step in levels before the first reversal, after it, and so on. The last one stays.'),
    reversals: z.int().min(2).max(50).default(16).describe('A track ends with this reversal.'),
    discard: z
      .int()
      .min(0)
      .optional()
      .describe('So many first reversals do not enter the threshold. Default: 4, or 2 of only 4.'),
    maxTrials: z.int().min(5).max(300).default(120).describe('A track ends here at the latest.'),
    mean: z
      .enum(['arithmetic', 'geometric'])
      .default('arithmetic')
      .describe('Of the levels at the reversals.'),
    interleaved: z.boolean().default(false).describe('Mixes the trials of all tracks of a block.'),
    form: z
      .enum(['sequence', 'free'])
      .default('sequence')
      .describe(
        'sequence: a trial opens with A, B, C, and a sound plays to its end. free: switching at any time.',
      ),
  })
  // The order of these keys enters a study's id.
  .overwrite(({ along, down, steps, reversals, discard, ...rest }) => ({
    along,
    down,
    steps,
    reversals,
    discard: discardOf({ reversals, discard }),
    ...rest,
  }))
  .refine((given) => given.reversals > discardOf(given) && (given.reversals - discardOf(given)) % 2 === 0, {
    path: ['reversals'],
    error: 'expected an even number more than "discard", since peaks and valleys must count alike',
  });
type Settings = z.infer<typeof settings>;

const factorOf = ({ along }: Settings, { levels }: Pick<Entry, 'levels'>): string =>
  along ?? Object.keys(levels)[0] ?? '';

function checkLevels(factor: string, levels: string[], { mean }: Settings): void {
  if (levels.length < LEAST_LEVELS)
    throw new InputError(
      `A track needs ${LEAST_LEVELS} levels or more of "${factor}".`,
      'Give more, or name another factor under "adaptive.along".',
    );
  const values = levelValues(levels);
  const directions = new Set(values?.slice(1).map((value, i) => Math.sign(value - values[i])));
  if (directions.size > 1)
    throw new InputError(
      `The levels of "${factor}" are not in order.`,
      'List them from the easiest to the hardest.',
    );
  if (mean === 'geometric' && !values?.every((value) => value > 0))
    throw new InputError(
      `A geometric mean needs numbers above 0 as the levels of "${factor}".`,
      'Name them so, or remove "adaptive.mean".',
    );
}

/** A track holds the reference, then a condition for each level. */
function expand(conditions: Condition[], given: Settings): EntryRecipe[][] {
  const [first] = conditions;
  const factor = factorOf(given, first);
  if (!Object.hasOwn(first.levels, factor))
    throw new InputError(
      factor
        ? `"adaptive.along" names "${factor}", which is no factor.`
        : 'A track needs a factor to move along.',
      'Declare it under "factors".',
    );
  if (Object.hasOwn(first.trialLevels, factor))
    throw new InputError(
      `A track moves along "${factor}", so the reference, blocks, groups and subsets cannot use it.`,
      'Name another factor under "adaptive.along".',
    );
  const tracks = grouped(conditions, ({ levels }) => ({ ...levels, [factor]: '' }));
  const levels = [...new Set(conditions.map((each) => each.levels[factor]))];
  checkLevels(factor, levels, given);
  if (tracks.some((track) => track.map((each) => each.levels[factor]).join('\n') !== levels.join('\n')))
    throw new InputError(
      `The tracks differ in their levels of "${factor}".`,
      'Give each the same, in the same order.',
    );
  return tracks.map((track) => [hiddenEntry(track[0]), ...track.map(conditionEntry)]);
}

function describe(given: Settings, factor: string): string[] {
  const { down, steps, reversals, maxTrials, mean, interleaved, form } = given;
  const sizes =
    steps.length > 1
      ? `The step in levels was ${steps[0]} at first, and after each reversal in turn ${steps.slice(1).join(', ')}, where it stayed.`
      : `The step in levels was ${steps[0]}.`;
  return [
    'The test was an adaptive three-alternative forced choice: two stimuli were the reference, and listeners had to pick the third, without feedback.',
    `A track began at the easiest level of ${factor} and followed a ${down}-down, 1-up rule (Levitt, 1971), which aims at ${(100 * targetShare(down)).toFixed(1)}% correct.`,
    sizes,
    `A track ended after ${reversals} reversals or ${maxTrials} trials, and its threshold was the ${mean} mean of the levels at the reversals, without the first ${discardOf(given)}.`,
    interleaved ? 'Tracks were interleaved.' : 'Tracks came one after another.',
    form === 'free'
      ? switchingSentence('on')
      : 'Each trial opened with the three stimuli in turn; each played to its end, and could be heard again.',
  ];
}

/** Three-alternative forced choice under Levitt's (1971) transformed up-down rule. */
export const adaptive: Method = {
  name: 'adaptive',
  label: 'Adaptive 3AFC',
  rating: 'answer: 1 if the odd sound was picked, else 0',
  analysis: 'other',
  settings,
  configure(given, words = en) {
    const parsed = settings.parse(given);
    const { down, steps, reversals, maxTrials, mean, interleaved } = parsed;
    const rule = { down, steps, reversals, discard: discardOf(parsed), maxTrials };
    const free = parsed.form === 'free';
    return {
      page: { method: 'adaptive' },
      fadeMs: FADE_MS,
      interruptible: free,
      opening: free ? [] : [0, 1, 2],
      looping: free ? 'on' : 'forbidden',
      defaults: {
        trainingTrials: 2,
        question: words.adaptive.question,
        instructions: words.adaptive.instructions(free),
      },
      trialFactors: [],
      expand: (conditions) => expand(conditions, parsed),
      draw: (_, random) => random.shuffled([0, 0, 1]),
      track: {
        maxTrials,
        interleaved,
        next(entries, ratings) {
          const { next } = followStaircase(rule, entries.length - 1, ratings);
          return next === null ? null : next + 1;
        },
      },
      labels: () => ['A', 'B', 'C'],
      refuse: (grades) => refuseChoice(grades, []),
      results: (buttons, grades) =>
        buttons.flatMap(({ role, levels }, i) =>
          role === 'condition' ? { role, levels, rating: Number(grades[i]) } : [],
        ),
      columns: [
        {
          name: 'step',
          description: 'The trial’s place in its track, from 1. "repetition" counts the tracks.',
        },
      ],
      // Distances are from A. Both are large if A is the odd one, else only that of the odd one.
      simulate: ([, b, c], random) => chooseHighest([Math.min(b, c), b - c, c - b], random),
      departures: () => [],
      describe: ([[, first]]) => describe(parsed, factorOf(parsed, first)),
      task([[, ...entries]]) {
        const factor = factorOf(parsed, entries[0]);
        return { kind: 'adaptive', factor, levels: entries.map(({ levels }) => levels[factor]), rule, mean };
      },
    };
  },
};
