import { z } from 'zod';
import type { Question } from '../pages/question.js';
import type { Reply, Requests } from './ack.js';
import { type Loop, loopSchema } from './take.js';

export type { Answer, Answers, Question } from '../pages/question.js';

/** A tablet connects here with `auth: { token }`. Nothing in this file may name or hint at a condition. */
export const TABLET_NAMESPACE = '/tablet';

/** The QR code holds `<server>/rate#<code>`. `POST /api/pair` trades the code, once, for a token. */
export const pairRequestSchema = z.object({ code: z.string().min(1).max(40) });
export const pairResponseSchema = z.object({
  token: z.string(),
});
export type PairResponse = z.infer<typeof pairResponseSchema>;

export interface ScaleMark {
  value: number;
  /** Empty for an unlabelled mark. */
  label: string;
}

/** Buttons are A (the open reference), B and C. One of B and C is graded below 5; the other stays at 5. */
export interface AbchrPage {
  method: 'abchr';
  form: 'itu' | 'similarity';
  /** From 5 down to 1. Grades have one decimal. */
  marks: ScaleMark[];
}

/** The first button is the open reference. Each other button gets a whole grade from 0 to 100. */
export interface MushraPage {
  method: 'mushra';
  /** Equal bands, from the top down. */
  bands: string[];
  requireTopGrade: boolean;
}

/** A choice is the grade 1, and 0 for its rivals. In `abx`, X takes none; in `adaptive`, all three are rivals. */
export type ChoicePage =
  | { method: 'abx' }
  | { method: 'adaptive' }
  /** `tie` labels a third answer, which is 0.5 for both. An open reference is the first button. */
  | { method: 'paired'; openReference: boolean; tie: string | null };

/** Each button has a grade for each scale: the category's place, from 1. Those of an open reference are null. */
export interface CategoryPage {
  method: 'category';
  openReference: boolean;
  scales: { label: string; categories: string[] }[];
}

export interface AttributeScale {
  label: string;
  description: string;
  low: string;
  high: string;
  min: number;
  max: number;
  decimals: number;
}

/** Grades are laid out as in a category page. */
export interface AttributesPage {
  method: 'attributes';
  openReference: boolean;
  scales: AttributeScale[];
}

export type MethodPage = AbchrPage | MushraPage | ChoicePage | CategoryPage | AttributesPage;

export interface TrialStep {
  kind: 'trial';
  training: boolean;
  /** Counts from 1, within the training or within the test. */
  number: number;
  count: number;
  /** True while an adaptive track is to come or under way, which may end sooner. */
  countIsMost?: boolean;
  question: string;
  /** Markdown below the question, if the trial has its own. */
  text?: string;
  page: MethodPage;
  /** Labels, in order. Events name a button by its index here. */
  buttons: string[];
  /** The length of the trial's longest signal. */
  durationS: number;
  /** Null when the study allows no looping; else whether a trial starts with it on. */
  looping: { byDefault: boolean; minimumS: number } | null;
  /** False when a stimulus always plays to its end. */
  interruptible: boolean;
  /** Whether the page offers "Calibrate". */
  calibration: boolean;
}

/** `text` is the study's Markdown. `test-start` lies between the training and the test. */
export interface TextStep {
  kind: 'consent' | 'instructions' | 'test-start' | 'break' | 'end' | 'declined';
  text: string;
  /** Of a timed step: the seconds that were left when this view was sent. */
  waitS?: number;
}

/** One of the study's own pages. It is left with `respond`. */
export interface PageStep {
  kind: 'page';
  text: string;
  questions: Question[];
  /** As in a text step. */
  waitS?: number;
  /** True when button 0 loops a sound to set the volume by. It must have been heard. */
  volume: boolean;
}

export type StepView = TrialStep | TextStep | PageStep;

export interface Playback {
  /**
   * `offline`: no station is connected, or it has lost its sound device. `no-tracker`: the head tracker is silent.
   * `failed`: it could not load the trial, and the console says why.
   * `opening`: the fixed opening sequence runs, and the buttons wait for it.
   */
  state: 'offline' | 'no-tracker' | 'loading' | 'failed' | 'opening' | 'ready';
  /** The button that sounds, or null. */
  playing: number | null;
  loop: Loop | null;
  /** For each button, whether the station has confirmed it as heard. */
  heard: boolean[];
  /** True when the station has no sound device. */
  silent: boolean;
}

/** All that a tablet knows. It arrives whole on connecting and after every change. */
export interface TabletView {
  /** The step's place in the session. Requests repeat it, so that a late one cannot land on the next step. */
  position: number;
  step: StepView;
  /** The study's language, such as `de`. */
  language: string;
  /** True when this page is to make the sound itself: see `PAGE_STATION_NAMESPACE`. */
  playsHere: boolean;
  /** Present while the experimenter has paused the session. Nothing sounds, and no step can be left. */
  paused?: true;
  playback: Playback;
}

const position = z.int().nonnegative();
export const answerSchema = z.union([z.string(), z.number(), z.array(z.string())]);
export const answersSchema = z.record(z.string(), answerSchema);

/** Tablet to server. Each is answered with a `TabletReply`, after the view that it changes. */
export const tabletRequests = {
  /** Leaves a text step. `consent` is needed on the consent step; false ends the session. Safe to repeat. */
  proceed: z.object({ position, consent: z.boolean().optional() }),
  /** Leaves a page with the answers to its questions, by name. On disk once `ok`; safe to repeat. */
  respond: z.object({ position, answers: answersSchema }),
  play: z.object({ position, button: z.int().nonnegative(), loop: loopSchema.nullable().default(null) }),
  stop: z.object({ position }),
  calibrate: z.object({}),
  /** `grades` has an entry for each button and scale, null for an open reference. On disk once `ok`; safe to repeat. */
  answer: z.object({ position, grades: z.array(z.number().nullable()).max(2048) }),
};

export type TabletRefusalCode =
  | 'invalid'
  | 'wrong-step'
  | 'not-ready'
  | 'busy'
  | 'not-heard'
  | 'grade-one'
  | 'grade-all'
  | 'top-grade'
  | 'already-answered'
  | 'too-early'
  | 'paused'
  | 'not-saved';
export type TabletReply = Reply<TabletRefusalCode>;

export type TabletToServer = Requests<typeof tabletRequests, TabletReply>;

export interface ServerToTablet {
  view(view: TabletView): void;
  /** The session was paired with another tablet; this token no longer works. */
  unpaired(): void;
}

/** The `message` of a socket's `connect_error` when its token is not valid. */
export const UNAUTHORIZED = 'unauthorized';
