import { z } from 'zod';
import { en } from '../languages/en.js';
import { conditionEntry, FADE_MS, hiddenEntry, loopingSetting, openEntries } from './common.js';
import {
  type Grades,
  loopingHelp,
  type Method,
  type Procedure,
  refusal,
  scaleLabels,
  sentencesOf,
  type StudyOutline,
} from './method.js';

const TOP = 5;
const BOTTOM = 1;
/** Section 6. */
const SHORTEST_ITEM_S = 10;
const LONGEST_ITEM_S = 25;
/** Section 4.2. */
const MOST_SITTING_TRIALS = 15;

const settings = z.strictObject({
  form: z
    .enum(['itu', 'similarity'])
    .default('itu')
    .describe(
      'itu: the impairment scale and free switching. similarity: end labels, A-B-A-C opening, no interrupting.',
    ),
  looping: loopingSetting.describe(`${loopingHelp} The similarity form has none.`),
  labels: scaleLabels.length(TOP - BOTTOM + 1).optional(),
  audibleControls: z
    .record(z.string(), z.array(z.union([z.string(), z.number(), z.boolean()])).min(1))
    .optional()
    .describe(
      'Levels by factor, of conditions that are plainly audible. The screening excludes who does not hear them.',
    ),
});

const tenths = (grade: number): number => Math.round(grade * 10);

function refuse(grades: Grades): ReturnType<Procedure['refuse']> {
  const [open, ...graded] = grades;
  const onScale = (grade: number | null): boolean =>
    grade === null || (grade >= BOTTOM && grade <= TOP && Math.abs(grade * 10 - tenths(grade)) < 1e-6);
  if (open !== null || !graded.every(onScale)) {
    return refusal('invalid', 'B and C take grades from 1.0 to 5.0 with one decimal; A takes none.');
  }
  const lowered = graded.filter((grade) => grade !== null && tenths(grade) < tenths(TOP));
  if (lowered.length === 1 && !graded.includes(null)) return null;
  return refusal('grade-one', 'Grade one of B and C below 5.0, and leave the other at 5.0.');
}

function departures(itu: boolean, relabelled: boolean, study: StudyOutline): string[] {
  const { trainingTrials, longestSignalS, shortestSignalS = longestSignalS, sittingTrials = 0 } = study;
  const lasts = (seconds: number): string =>
    `A signal lasts ${seconds.toFixed(1)} s; ITU-R BS.1116-3 expects items of ${SHORTEST_ITEM_S} to ${LONGEST_ITEM_S} s.`;
  return sentencesOf([
    [!itu, 'The similarity form replaces the impairment scale and the free switching of ITU-R BS.1116-3.'],
    [itu && relabelled, 'The scale has labels of its own, in place of those of ITU-R BS.1116-3.'],
    [trainingTrials === 0, 'There is no training, which ITU-R BS.1116-3 requires.'],
    [shortestSignalS < SHORTEST_ITEM_S, lasts(shortestSignalS)],
    [longestSignalS > LONGEST_ITEM_S, lasts(longestSignalS)],
    [
      sittingTrials > MOST_SITTING_TRIALS,
      `There are ${sittingTrials} trials without a break; ITU-R BS.1116-3 recommends ${MOST_SITTING_TRIALS} at most.`,
    ],
  ]);
}

/** ITU-R BS.1116-3: double-blind triple stimulus with hidden reference. */
export const abchr: Method = {
  name: 'abchr',
  label: 'ABC/HR',
  rating: 'difference grade: the grade of the condition minus that of the hidden reference',
  analysis: 'abchr',
  settings,
  configure(given, words = en) {
    const { form, looping, labels, audibleControls = {} } = settings.parse(given);
    const { labels: usual, question, instructions } = words.abchr[form];
    const marks = (labels ?? usual).map((label, i) => ({ value: TOP - i, label }));
    const itu = form === 'itu';
    return {
      page: { method: 'abchr', form, marks },
      fadeMs: FADE_MS,
      interruptible: itu,
      opening: itu ? [] : [0, 1, 0, 2],
      looping: itu ? looping : 'forbidden',
      defaults: { trainingTrials: 3, question, instructions },
      trialFactors: [],
      audibleControls: Object.fromEntries(
        Object.entries(audibleControls).map(([factor, levels]) => [factor, levels.map(String)]),
      ),
      expand: (conditions) =>
        conditions.map((each) => [...openEntries(each, true), hiddenEntry(each), conditionEntry(each)]),
      labels: () => ['A', 'B', 'C'],
      refuse,
      results(buttons, grades) {
        const [condition, hidden] = ['condition', 'reference'].map((role) =>
          buttons.findIndex((b) => b.role === role),
        );
        const difference = tenths(grades[condition] ?? TOP) - tenths(grades[hidden] ?? TOP);
        return [{ role: 'condition', levels: buttons[condition].levels, rating: difference / 10 }];
      },
      simulate([, b, c], random) {
        const grade = Math.min(TOP - 0.1, tenths(TOP - (TOP - BOTTOM) * Math.max(b, c)) / 10);
        return b > c || (b === c && random.below(2) === 0) ? [null, grade, TOP] : [null, TOP, grade];
      },
      departures: (study) => departures(itu, labels !== undefined, study),
      describe: () => [
        'The test was a triple-stimulus test with hidden reference (ABC/HR), based on ITU-R BS.1116-3.',
        `Listeners picked the one of two stimuli that differed from the open reference, and graded it on a continuous scale from 5.0 (“${marks[0].label}”) to 1.0 (“${marks[TOP - BOTTOM].label}”); the other stayed at 5.0, and they had to choose.`,
        itu
          ? `They could switch at any time${looping === 'forbidden' ? '' : ' and loop a part'}, with fades of ${FADE_MS} ms out and in.`
          : 'Each trial opened with the sequence A, B, A, C, and a stimulus always played to its end.',
        'The rating analysed is the difference grade: the grade of the condition minus that of the hidden reference.',
      ],
      sittings: { longestMinutes: 30, source: 'ITU-R BS.1116-3' },
    };
  },
};
