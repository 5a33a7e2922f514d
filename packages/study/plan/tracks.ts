import type { Random } from '#base';
import { procedureOf } from '../methods/index.js';
import type { Grades } from '../methods/method.js';
import { type Entry, type Part, partOf, partsOf, type Study, trialsOf } from '../study.js';
import { buttonsOf, isTestTrial, type Plan, type PlannedTrial, type Step } from './steps.js';

/** Under an adaptive method, each step becomes a track of full length. All its trials have the first level for now. */
export function asTracks(part: Part, steps: PlannedTrial[], random: Random): PlannedTrial[] {
  const { track } = procedureOf(part);
  if (!track) return steps;
  const turns = steps.flatMap((step) => Array.from({ length: track.maxTrials }, () => step));
  const counts = new Map<PlannedTrial, number>();
  return (track.interleaved ? random.shuffled(turns) : turns).map((step) => {
    const inTrack = (counts.get(step) ?? 0) + 1;
    counts.set(step, inTrack);
    return { ...step, order: random.shuffled(step.order), inTrack };
  });
}

/**
 * The plan once the trial of a track at `position` is answered: the track's remaining trials have the next
 * level, or are gone. It follows from the track's answers alone, and leaves all up to `position` as it is.
 */
export function withTrackMoved(
  study: Study,
  plan: Plan,
  position: number,
  gradesAt: (position: number) => Grades,
): Plan {
  const answered = plan[position];
  if (!isTestTrial(answered)) return plan;
  const procedure = procedureOf(partOf(study, answered.trial));
  if (!procedure.track) return plan;
  const isOwn = (step: Step): step is PlannedTrial =>
    isTestTrial(step) && step.trial === answered.trial && step.repetition === answered.repetition;
  const ratings = plan
    .slice(0, position + 1)
    .flatMap((step, at) =>
      isOwn(step) ? procedure.results(buttonsOf(study, step), gradesAt(at))[0].rating : [],
    );
  const entry = procedure.track.next(study.trials[answered.trial], ratings);
  if (entry === null)
    return withoutIdleBreaks(
      plan.filter((step, at) => at <= position || !isOwn(step)),
      position,
    );
  return plan.map((step) =>
    isOwn(step) && Number(step.inTrack) > ratings.length
      ? { ...step, order: step.order.map((each) => each && entry) }
      : step,
  );
}

/** Drops each coming break that no trial follows before the next break or the end. */
function withoutIdleBreaks(plan: Plan, position: number): Plan {
  return plan.filter(
    ({ kind }, at) =>
      at <= position ||
      kind !== 'break' ||
      plan.slice(at + 1).find((step) => step.kind === 'break' || step.kind === 'trial')?.kind === 'trial',
  );
}

/** Each set of entries that a station may have to hold at once. Of a track, that is one level at a time. */
export const heardTogether = (study: Study): Entry[][] =>
  partsOf(study).flatMap((part) =>
    procedureOf(part).track
      ? trialsOf(part).flatMap(([reference, ...levels]) => levels.map((level) => [reference, level]))
      : trialsOf(part),
  );
