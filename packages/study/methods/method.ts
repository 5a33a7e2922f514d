import { z } from 'zod';
import type { Random } from '#base';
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
  reference: StimulusRecipe;
  stimulus: StimulusRecipe;
}

export type EntryRecipe = Omit<Entry, 'stimulus'> & { stimulus: StimulusRecipe };
export type Grades = (number | null)[];

export interface Result {
  role: string;
  levels: Levels;
  rating: number;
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
}

export interface Method {
  /** Its name in a study file, which is also the key of its settings there. */
  name: string;
  label: string;
  /** What `rating` means in its results. */
  rating: string;
  analysis: 'mushra' | 'abchr' | 'other';
  settings: z.ZodObject;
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
