import { z } from 'zod';
import { en } from '../languages/en.js';
import {
  chooseHighest,
  conditionEntry,
  FADE_MS,
  hiddenEntry,
  loopingSetting,
  refuseChoice,
  switchingSentence,
} from './common.js';
import type { Method } from './method.js';

const X = 2;

const settings = z.strictObject({ looping: loopingSetting });

/** A and B are the reference and the condition in either order, and X is one of them again. */
export const abx: Method = {
  name: 'abx',
  label: 'ABX',
  rating: 'answer: 1 if X was matched correctly, else 0',
  analysis: 'other',
  settings,
  configure(given, words = en) {
    const { looping } = settings.parse(given);
    return {
      page: { method: 'abx' },
      fadeMs: FADE_MS,
      interruptible: true,
      opening: [],
      looping,
      defaults: { trainingTrials: 2, question: words.abx.question, instructions: words.abx.instructions },
      trialFactors: [],
      standard: X,
      expand: (conditions) => conditions.map((each) => [hiddenEntry(each), conditionEntry(each)]),
      // X is drawn anew each time. Were it balanced, the last answers could be counted out, and the binomial test would not hold.
      draw: (_, random) => [...random.shuffled([0, 1]), random.below(2)],
      labels: () => ['A', 'B', 'X'],
      refuse: ([a, b, x]) => refuseChoice([a, b], [x]),
      results(buttons, grades) {
        const rating = Number(buttons[grades.indexOf(1)].role === buttons[X].role);
        return buttons
          .slice(0, X)
          .filter(({ role }) => role === 'condition')
          .map(({ role, levels }) => ({ role, levels, rating, details: { x: buttons[X].role } }));
      },
      columns: [{ name: 'x', description: 'What X was: reference or condition.' }],
      simulate: ([a, b], random) => [...chooseHighest([-a, -b], random), null],
      departures: () => [],
      describe: () => [
        'The test was an ABX test: A and B were the reference and the condition in random order, and X was one of them, drawn anew for each trial.',
        'Listeners had to say which, and got no feedback.',
        switchingSentence(looping),
      ],
      task: () => ({ kind: 'abx' }),
    };
  },
};
