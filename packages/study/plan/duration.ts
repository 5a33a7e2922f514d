import { procedureOf } from '../methods/index.js';
import { partOf, type Study } from '../study.js';
import { firstAssignment } from './assignment.js';
import { planSession } from './plan.js';
import { buttonsOf, pageOf, type PlannedTrial, type Step } from './steps.js';
import { minimumS, textOf } from './texts.js';

// Rules of thumb, not measured on listeners.
const HEARINGS = 2;
const PER_BUTTON_S = 3;
const PER_WORD_S = 0.3;
const PER_QUESTION_S = 10;
const VOLUME_S = 30;
const BREAK_S = 180;
const ASSUMED_SIGNAL_S = 10;

/** About how long a session takes, from consent to end. Without `stimuli`, each is taken to last 10 s. */
export function expectedDurationS(study: Study, stimuli?: { durationS: number }[]): number {
  function trialS(step: PlannedTrial): number {
    const lengthsS = buttonsOf(study, step).map(
      ({ stimulus }) => stimuli?.[stimulus].durationS ?? ASSUMED_SIGNAL_S,
    );
    const openingS = procedureOf(partOf(study, step.trial)).opening.reduce(
      (sum, button) => sum + lengthsS[button],
      0,
    );
    return lengthsS.reduce((sum, lengthS) => sum + HEARINGS * lengthS + PER_BUTTON_S, openingS);
  }
  function stepS(step: Step): number {
    if (step.kind === 'trial') return trialS(step);
    if (step.kind === 'break') return BREAK_S;
    const page = pageOf(study, step);
    const readingS = PER_WORD_S * (textOf(study, step).match(/\S+/g)?.length ?? 0);
    return (
      readingS + PER_QUESTION_S * (page?.questions.length ?? 0) + (page?.volume === undefined ? 0 : VOLUME_S)
    );
  }
  const plan = planSession(study, 'estimate', { ...firstAssignment(study), playsInPage: true });
  return Math.round(plan.reduce((sum, step) => sum + Math.max(stepS(step), minimumS(study, step)), 0));
}
