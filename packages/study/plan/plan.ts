import { z } from 'zod';
import { Random } from '#base';
import type { Page, Place } from '../pages/page.js';
import { type Entry, OPEN_REFERENCE, type Study, trialCount } from '../study.js';

const plannedTrialSchema = z.object({
  kind: z.literal('trial'),
  training: z.boolean(),
  /** An index into the study's trials. */
  trial: z.int(),
  /** Counts from 1, in the order in which the participant meets them. */
  repetition: z.int(),
  /** For each button, its entry in that trial. */
  order: z.array(z.int()),
  /** The position of the trial whose answer this one replaces. */
  repeats: z.int().optional(),
});
export type PlannedTrial = z.infer<typeof plannedTrialSchema>;

const plannedPageSchema = z.object({
  kind: z.literal('page'),
  /** An index into the study's pages. */
  page: z.int(),
  /** The level of the block that it follows. */
  block: z.string().optional(),
});

/** A session's steps. They are stored beside their seed, so that no later version can change a running session. */
export const planSchema = z.array(
  z.discriminatedUnion('kind', [
    plannedTrialSchema,
    plannedPageSchema,
    z.object({ kind: z.enum(['consent', 'instructions', 'test-start', 'break', 'end']) }),
  ]),
);
export type Plan = z.infer<typeof planSchema>;
export type Step = Plan[number];

export const buttonsOf = (study: Study, step: PlannedTrial): Entry[] =>
  step.order.map((entry) => study.trials[step.trial][entry]);

export const pageOf = (study: Study, step: Step): Page | undefined =>
  step.kind === 'page' ? study.pages?.[step.page] : undefined;

export const isTestTrial = (step: Step): step is PlannedTrial => step.kind === 'trial' && !step.training;

export function planSession(study: Study, seed: string): Plan {
  const random = new Random(seed);
  const draw = (trial: number, repetition: number, training: boolean): PlannedTrial => ({
    kind: 'trial',
    training,
    trial,
    repetition,
    order: drawOrder(study.trials[trial], random),
  });

  const training = random.shuffled(trainingTrials(study)).map((trial) => draw(trial, 1, true));
  const met = study.trials.map(() => 0);
  const test = random
    .shuffled(Array.from({ length: study.repetitions }, () => [...study.trials.keys()]).flat())
    .map((trial) => draw(trial, ++met[trial], false));
  const pagesAt = (place: Place): Step[] =>
    (study.pages ?? []).flatMap(({ at }, page) => (at === place ? [{ kind: 'page', page }] : []));
  return [
    { kind: 'consent' },
    ...pagesAt('start'),
    { kind: 'instructions' },
    ...training,
    ...pagesAt('after-training'),
    ...(training.length > 0 ? [{ kind: 'test-start' as const }] : []),
    ...withBreaks(test, study.breakEveryTrials),
    ...pagesAt('end'),
    { kind: 'end' },
  ];
}

/** The plan with the trial at `position` once more before its end. Its buttons are drawn anew. */
export function withRepeat(study: Study, plan: Plan, position: number, seed: string): Plan {
  const step = plan[position];
  if (!isTestTrial(step)) throw new RangeError(`Step ${position} is no trial of the test.`);
  const order = drawOrder(study.trials[step.trial], new Random(seed, 'repeat', position));
  return plan.toSpliced(-1, 0, { ...step, order, repeats: position });
}

function drawOrder(entries: Entry[], random: Random): number[] {
  const indices = [...entries.keys()];
  const open = entries.filter(({ role }) => role === OPEN_REFERENCE).length;
  return [...indices.slice(0, open), ...random.shuffled(indices.slice(open))];
}

/** Spread evenly from the design's first trial to its last, to show the range; the same for every participant. */
function trainingTrials({ trials, trainingTrials: count }: Study): number[] {
  return Array.from({ length: count }, (_, i) =>
    Math.round((i * (trials.length - 1)) / Math.max(1, count - 1)),
  );
}

const sittingCount = (trials: number, everyTrials: number): number =>
  everyTrials > 0 ? Math.ceil(trials / everyTrials) : 1;

/** The most trials that a participant has between two breaks. */
export const sittingTrials = (study: Study): number =>
  Math.ceil(trialCount(study) / sittingCount(trialCount(study), study.breakEveryTrials));

/** Sittings of nearly equal length, so that no break is followed by a single last trial. */
function withBreaks(trials: PlannedTrial[], everyTrials: number): Step[] {
  const sittings = sittingCount(trials.length, everyTrials);
  const sittingOf = (i: number): number => Math.floor((i * sittings) / trials.length);
  return trials.flatMap((trial, i): Step[] =>
    i > 0 && sittingOf(i) !== sittingOf(i - 1) ? [{ kind: 'break' }, trial] : [trial],
  );
}
