import {
  buttonsOf,
  pageOf,
  type Plan,
  type PlannedTrial,
  type Procedure,
  type StepView,
  type TrialAudio,
} from '#study';
import type { PreparedStudy } from '../preparation/prepared-study.js';

/** ITU-R BS.1534-3, section 5.3. */
export const MINIMUM_LOOP_S = 0.5;

/** What a session runs through. Only its plan can change, by gaining a repeated trial. */
export interface Course {
  prepared: PreparedStudy;
  procedure: Procedure;
  plan: Plan;
  /** Whether the rating page makes the sound itself. */
  playsInPage: boolean;
}

export const isTracked = ({ prepared }: Course): boolean =>
  prepared.stimuli.some(({ sources }) => sources.some(({ dataset }) => dataset !== null));

const stimuliOf = ({ prepared }: Course, step: PlannedTrial): PreparedStudy['stimuli'] =>
  buttonsOf(prepared.study, step).map(({ stimulus }) => prepared.stimuli[stimulus]);

export const durationOf = (course: Course, step: PlannedTrial): number =>
  Math.max(...stimuliOf(course, step).map(({ durationS }) => durationS));

/** A step as the tablet may know it. Every field is listed by hand, so that no condition can slip through. */
export function stepView(course: Course, position: number): StepView {
  const { prepared, procedure, plan } = course;
  const { texts } = prepared.study;
  const step = plan[position];
  if (step.kind === 'page') {
    const { text = '', questions = [] } = pageOf(prepared.study, step) ?? {};
    return { kind: 'page', text, questions };
  }
  if (step.kind !== 'trial')
    return { kind: step.kind, text: texts[step.kind === 'test-start' ? 'testStart' : step.kind] };

  const phase = plan.filter((each) => each.kind === 'trial' && each.training === step.training);
  const durationS = durationOf(course, step);
  const canLoop = procedure.looping !== 'forbidden' && durationS >= MINIMUM_LOOP_S;
  return {
    kind: 'trial',
    training: step.training,
    number: phase.indexOf(step) + 1,
    count: phase.length,
    question: texts.question,
    page: procedure.page,
    buttons: procedure.labels(step.order.length),
    durationS,
    looping: canLoop ? { byDefault: procedure.looping === 'on', minimumS: MINIMUM_LOOP_S } : null,
    interruptible: procedure.interruptible,
    calibration: isTracked(course),
  };
}

/** A trial as the station gets it. */
export function trialAudio(course: Course, position: number, id: string, trimDb: number): TrialAudio {
  const step = course.plan[position];
  if (step.kind !== 'trial') throw new RangeError(`Step ${position} is no trial.`);
  const { sampleRateHz, study } = course.prepared;
  return {
    id,
    sampleRateHz,
    stimuli: stimuliOf(course, step).map(({ sources, gainDb }) => ({ sources, gainDb: gainDb + trimDb })),
    fadeMs: course.procedure.fadeMs,
    ceilingDb: study.playback.ceilingDb,
    minimumListeningS: study.playback.minimumListeningS,
  };
}
