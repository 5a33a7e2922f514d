import { z } from 'zod';
import { InputError } from '#base';
import { en } from '../languages/en.js';
import type { Entry } from '../study.js';
import {
  chooseHighest,
  conditionEntry,
  FADE_MS,
  grouped,
  hiddenEntry,
  loopingSetting,
  openEntries,
  openReferenceSetting,
  refuseChoice,
  switchingSentence,
  trialFactorsSetting,
} from './common.js';
import type { Condition, EntryRecipe, Method } from './method.js';

/** They make 780 pairs. */
const MOST_COMPARED = 40;
/** A simulated listener who may, calls a smaller difference a tie. */
const TIE_DISTANCE = 0.03;

const settings = z.strictObject({
  pairs: z
    .enum(['conditions', 'all', 'reference'])
    .default('conditions')
    .describe(
      'conditions: each with each. all: the hidden reference too. reference: each only with the hidden reference.',
    ),
  openReference: openReferenceSetting,
  tie: z
    .union([z.boolean(), z.string().trim().min(1).max(60)])
    .default(false)
    .describe('Offers a third answer, "No preference" or this label.'),
  looping: loopingSetting,
  trialFactors: trialFactorsSetting,
});
type Pairs = z.infer<typeof settings>['pairs'];

function pairsOf(conditions: Condition[], pairs: Pairs): EntryRecipe[][] {
  const [hidden, own] = [hiddenEntry(conditions[0]), conditions.map(conditionEntry)];
  if (pairs === 'reference') return own.map((entry) => [hidden, entry]);
  const entries = pairs === 'all' ? [hidden, ...own] : own;
  if (entries.length < 2) {
    const remedy = 'Add a factor that only the condition uses, or set "paired.pairs" to reference.';
    throw new InputError('A condition has no other to be paired with.', remedy);
  }
  if (entries.length > MOST_COMPARED) {
    const remedy = `Keep to ${MOST_COMPARED}: name a factor under "paired.trialFactors" to keep its levels apart.`;
    throw new InputError(`${entries.length} conditions would each be paired with each.`, remedy);
  }
  return entries.flatMap((first, i) => entries.slice(i + 1).map((second) => [first, second]));
}

const nameOf = ({ role, levels }: Entry): string =>
  (role === 'condition' && Object.values(levels).join(' · ')) || role;

/** The factors of which the two sounds of every pair have the same level. */
function sharedFactors(trials: Entry[][]): string[] {
  const pairs = trials.map((trial) => trial.slice(-2));
  return Object.keys(pairs[0][1].levels).filter((name) =>
    pairs.every(([a, b]) => a.levels[name] === b.levels[name]),
  );
}

const PAIR_WORDS: Record<Pairs, string> = {
  conditions: 'each condition with each other',
  all: 'each condition with each other and with the hidden reference',
  reference: 'each condition with the hidden reference',
};

export const paired: Method = {
  name: 'paired',
  label: 'Paired comparison',
  rating: 'outcome for this sound of a pair: 1 if it was chosen, 0 if the other was, 0.5 for a tie',
  analysis: 'other',
  settings,
  withReference: { openReference: true },
  configure(given, words = en) {
    const { pairs, openReference = false, looping, trialFactors, ...parsed } = settings.parse(given);
    const tie = parsed.tie === true ? words.paired.tie : parsed.tie || null;
    const first = Number(openReference);
    return {
      page: { method: 'paired', openReference, tie },
      fadeMs: FADE_MS,
      interruptible: true,
      opening: [],
      looping,
      defaults: {
        trainingTrials: 2,
        question: words.paired.question(openReference),
        instructions: words.paired.instructions(openReference, tie),
      },
      trialFactors,
      withoutReference: !openReference && pairs === 'conditions',
      standard: openReference ? 0 : null,
      expand: (conditions) =>
        grouped(conditions, ({ trialLevels }) => trialLevels).flatMap((group) =>
          pairsOf(group, pairs).map((pair) => [...openEntries(group[0], openReference), ...pair]),
        ),
      labels: () => [words.trial.reference, 'A', 'B'].slice(1 - first),
      refuse: (grades) => refuseChoice(grades.slice(first), grades.slice(0, first), tie !== null),
      results: (buttons, grades) =>
        buttons.slice(first).map(({ role, levels }, i) => ({
          role,
          levels,
          rating: Number(grades[first + i]),
          details: { opponent: nameOf(buttons[first + 1 - i]) },
        })),
      columns: [
        {
          name: 'opponent',
          description: 'The other sound of the pair, which has a row too: its levels, or "reference".',
        },
      ],
      simulate(perceived, random) {
        const [a, b] = perceived.slice(first);
        const choice = tie && Math.abs(a - b) < TIE_DISTANCE ? [0.5, 0.5] : chooseHighest([-a, -b], random);
        return openReference ? [null, ...choice] : choice;
      },
      departures: () => [],
      describe(trials) {
        const shared = new Intl.ListFormat('en-GB').format(sharedFactors(trials));
        return [
          `The test was a paired comparison ${openReference ? 'with' : 'without'} an open reference.`,
          `It paired ${PAIR_WORDS[pairs]}${shared && `, at the same level of ${shared}`}.`,
          tie ? `Listeners chose one of the two, or “${tie}”.` : 'Listeners had to choose one of the two.',
          switchingSentence(looping),
        ];
      },
      task: (trials) => ({ kind: 'paired', sharedFactors: sharedFactors(trials) }),
    };
  },
};
