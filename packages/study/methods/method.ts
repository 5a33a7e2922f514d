import { z } from 'zod';
import type { Random } from '#base';
import type { Task } from '#stats';
import type { Levels } from '../file/factors.js';
import type { StimulusRecipe } from '../file/recipe.js';
import type { Language } from '../languages/index.js';
import type { MethodPage, Refusal, TabletRefusalCode } from '../protocol/index.js';
import type { Entry } from '../study.js';

/** One combination of factor levels, with what it sounds and what it is compared to. */
export interface Condition {
  levels: Levels;
  /** Those of its levels that choose its trial: the factors that the reference depends on, and any named so. */
  trialLevels: Levels;
  /** Where the study has none, the stimulus itself. */
  reference: StimulusRecipe;
  stimulus: StimulusRecipe;
}

export type EntryRecipe = Omit<Entry, 'stimulus'> & { stimulus: StimulusRecipe };
export type Grades = (number | null)[];

export interface Result {
  role: string;
  levels: Levels;
  rating: number;
  /** By the name of one of the procedure's `columns`. */
  details?: Record<string, string | number>;
}

/** Makes each distinct trial a series, in which the answers choose the next stimulus. */
export interface Track {
  maxTrials: number;
  interleaved: boolean;
  /** The entry that is set against entry 0 after these results, or null when the track has ended. */
  next(entries: Entry[], ratings: number[]): number | null;
}

/** What a recommendation has rules for. A rule whose figure is not given is not checked. */
export interface StudyOutline {
  trials: Entry[][];
  trainingTrials: number;
  longestSignalS: number;
  shortestSignalS?: number;
  /** The most trials between two breaks. */
  sittingTrials?: number;
}

/** The sentences of those checks that hold. */
export const sentencesOf = (checks: [holds: boolean, sentence: string][]): string[] =>
  checks.filter(([holds]) => holds).map(([, sentence]) => sentence);

/** A method with a study's settings applied. Buttons, grades and distances are in the tablet's order. */
export interface Procedure {
  page: MethodPage;
  fadeMs: number;
  /** False when a stimulus always plays from its start to its end. */
  interruptible: boolean;
  /** Buttons that sound by themselves, in turn, when a trial opens. */
  opening: number[];
  looping: 'on' | 'off' | 'forbidden';
  defaults: { trainingTrials: number; question: string; instructions: string };
  /** Factors that get a trial for each level even though the reference does not depend on them. */
  trialFactors: string[];
  /** Levels by factor, of the conditions on which the screening may exclude. No factor, no such conditions. */
  audibleControls?: Record<string, string[]>;
  /** The distinct trials. Open references come first in each and keep their place; the rest is shuffled. */
  expand(conditions: Condition[]): EntryRecipe[][];
  labels(buttonCount: number): string[];
  /** Why an answer breaks the method's rules, or null. It cannot see the buttons, so it cannot hint at them. */
  refuse(grades: Grades): Refusal<TabletRefusalCode> | null;
  results(buttons: Entry[], grades: Grades): Result[];
  /** A simulated listener's answer. `perceived` is each button's distance from the reference, 0 (none) to 1. */
  simulate(perceived: number[], random: Random): Grades;
  /** Where a study departs from the method's recommendation, a sentence each. */
  departures(study: StudyOutline): string[];
  /** The method, its trial and its scale, as sentences for a paper. */
  describe?(trials: Entry[][]): string[];
  /** Where the recommendation limits a sitting, and asks for a rest as long as the sitting before it. */
  sittings?: { longestMinutes: number; source: string };
  /** True when no button sounds the study's reference, so that it needs none. */
  withoutReference?: boolean;
  /** The button that `simulate` gets the distances from; 0 unless given. With null, a simulated listener's own ideal. */
  standard?: number | null;
  /** For each button its entry, where that is not a shuffle of all. */
  draw?(entries: Entry[], random: Random): number[];
  /** Where a button takes several grades, their names. An answer has all of the first button, then of the next. */
  scales?: string[];
  /** What `ratings.csv` has beyond the usual. */
  columns?: { name: string; description: string }[];
  track?: Track;
  /** What its own analysis needs to know. */
  task?(trials: Entry[][]): Task;
}

export interface Method {
  /** Its name in a study file, which is also the key of its settings there. */
  name: string;
  label: string;
  /** What `rating` means in its results. */
  rating: string;
  analysis: 'mushra' | 'abchr' | 'other';
  settings: z.ZodObject;
  /** The settings that a study implies by having a reference. */
  withReference?: Record<string, unknown>;
  /** `words` give the labels and default texts; English without them. */
  configure(settings: unknown, words?: Language): Procedure;
}

export const refusal = (code: TabletRefusalCode, message: string): Refusal<TabletRefusalCode> => ({
  ok: false,
  code,
  message,
});

export const loopingHelp = 'Whether a trial starts with looping on or off, or offers none.';

export const scaleLabels = z
  .array(z.string().max(60))
  .describe('Your own labels of the scale, from the top down.');

export const gradeCount = ({ scales }: Procedure, buttonCount: number): number =>
  buttonCount * (scales?.length ?? 1);
