import type { Random } from '#base';
import { planSession } from '../../plan/plan.js';
import { buttonsOf, isTestTrial } from '../../plan/steps.js';
import { withTrackMoved } from '../../plan/tracks.js';
import type { Entry, Study } from '../../study.js';
import { chooseHighest } from '../common.js';
import { procedureOf } from '../index.js';
import type { Grades } from '../method.js';

/** The d′ at which the largest of three Gaussian draws is the odd one 70.7 % and 79.4 % of the time, by `down`. */
export const THRESHOLD_D_PRIME: Record<number, number> = { 2: 1.265, 3: 1.626 };

/** A simulated session of an adaptive study, as rows for its analysis. The listener picks the largest of three noisy draws. */
export function takeTracks(
  study: Study,
  participant: string,
  dPrimeOf: (entry: Entry) => number,
  random: Random,
) {
  const procedure = procedureOf(study);
  const given: Grades[] = [];
  let plan = planSession(study, participant);
  const rows = [];
  for (let position = 0; position < plan.length; position++) {
    const step = plan[position];
    if (!isTestTrial(step)) continue;
    const buttons = buttonsOf(study, step);
    const draws = buttons.map(
      (entry) => random.normal() + (entry.role === 'condition' ? dPrimeOf(entry) : 0),
    );
    given[position] = chooseHighest(draws, random);
    const [result] = procedure.results(buttons, given[position]);
    rows.push({ participant, trial: step.trial, repetition: step.repetition, ...result });
    plan = withTrackMoved(study, plan, position, (at) => given[at]);
  }
  return { rows, plan };
}
