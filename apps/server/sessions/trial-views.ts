import {
  buttonsOf,
  ITEM,
  levelIn,
  type Loop,
  ownsTrial,
  pageOf,
  partOf,
  type Plan,
  type PlannedTrial,
  type Procedure,
  procedureOf,
  type Step,
  type StepView,
  textOf,
  type TrialAudio,
  type TrialStep,
} from '#study';
import type { PreparedStudy } from '../preparation/prepared-study.js';

/** ITU-R BS.1534-3, section 5.3. */
const MINIMUM_LOOP_S = 0.5;

/** What a session runs through. Only its plan can change, by a repeated trial or an adaptive track. */
export interface Course {
  prepared: PreparedStudy;
  plan: Plan;
  /** Whether the rating page makes the sound itself. */
  playsInPage: boolean;
  /** A simulated listener does not sit out the breaks. */
  simulated: boolean;
}

export const isTracked = ({ prepared }: Pick<Course, 'prepared'>): boolean =>
  prepared.stimuli.some(({ sources }) => sources.some(({ dataset }) => dataset !== null));

/** What a step's buttons sound. Most steps that are no trial have none. */
export function stimuliOf({ prepared }: Course, step: Step): PreparedStudy['stimuli'] {
  if (step.kind === 'trial')
    return buttonsOf(prepared.study, step).map(({ stimulus }) => prepared.stimuli[stimulus]);
  const volume = pageOf(prepared.study, step)?.volume;
  return volume === undefined ? [] : [prepared.stimuli[volume]];
}

const durationOf = (course: Course, step: Step): number =>
  Math.max(...stimuliOf(course, step).map(({ durationS }) => durationS));

export const procedureFor = ({ prepared }: Course, step: PlannedTrial): Procedure =>
  procedureOf(partOf(prepared.study, step.trial));

type Transport = Pick<Procedure, 'fadeMs' | 'interruptible' | 'opening' | 'looping'>;
const FOR_VOLUME: Transport = { fadeMs: 20, interruptible: true, opening: [], looping: 'on' };

export function transportAt(course: Course, position: number): Transport {
  const step = course.plan[position];
  return step.kind === 'trial' ? procedureFor(course, step) : FOR_VOLUME;
}

/** Slack for a loop's edges, which a tablet computes in floating point. */
const LOOP_TOLERANCE_S = 1e-3;

export function allowsLoop(course: Course, position: number, { startS, endS }: Loop): boolean {
  return (
    transportAt(course, position).looping !== 'forbidden' &&
    endS - startS >= MINIMUM_LOOP_S - LOOP_TOLERANCE_S &&
    endS <= durationOf(course, course.plan[position]) + LOOP_TOLERANCE_S
  );
}

/** The sound for setting the volume goes on until it is stopped. */
export function ownLoopAt(course: Course, position: number): Loop | null {
  const step = course.plan[position];
  const whole = step.kind === 'page' && { startS: 0, endS: durationOf(course, step) };
  return whole && allowsLoop(course, position, whole) ? whole : null;
}

/** A step as the tablet may know it. Every field is listed by hand, so that no condition can slip through. */
export function stepView(course: Course, position: number, waitS: number): StepView {
  const { study } = course.prepared;
  const step = course.plan[position];
  if (step.kind === 'trial') return trialView(course, step);
  const common = { text: textOf(study, step, course.playsInPage), ...(waitS > 0 && { waitS }) };
  if (step.kind !== 'page') return { kind: step.kind, ...common };
  const page = pageOf(study, step);
  return { kind: 'page', ...common, questions: page?.questions ?? [], volume: page?.volume !== undefined };
}

function trialView(course: Course, step: PlannedTrial): TrialStep {
  const part = partOf(course.prepared.study, step.trial);
  const procedure = procedureOf(part);
  const item = part.items?.find(({ name }) => name === levelIn(part, step.trial, ITEM));
  // Each part counts its own training, and all count the test together.
  const phase = course.plan.filter(
    (each) =>
      each.kind === 'trial' &&
      each.training === step.training &&
      (!step.training || ownsTrial(part, each.trial)),
  );
  const durationS = durationOf(course, step);
  const canLoop = procedure.looping !== 'forbidden' && durationS >= MINIMUM_LOOP_S;
  return {
    kind: 'trial',
    training: step.training,
    number: phase.indexOf(step) + 1,
    count: phase.length,
    ...(phase.slice(phase.indexOf(step)).some((each) => each.kind === 'trial' && each.inTrack) && {
      countIsMost: true,
    }),
    question: item?.question ?? part.texts.question,
    ...(item?.text && { text: item.text }),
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
  const { sampleRateHz, study } = course.prepared;
  return {
    id,
    sampleRateHz,
    stimuli: stimuliOf(course, step).map(({ sources, gainDb }) => ({ sources, gainDb: gainDb + trimDb })),
    fadeMs: transportAt(course, position).fadeMs,
    ceilingDb: study.playback.ceilingDb,
    minimumListeningS: study.playback.minimumListeningS,
  };
}
