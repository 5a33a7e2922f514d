import type { ComponentType } from 'react';
import type { MethodPage, TrialStep } from '#study/protocol';
import type { Grades } from '../session/storage.js';
import type { Player } from '../trial/use-player.js';

export type StepOf<Page extends MethodPage> = TrialStep & { page: Page };

export interface BoardProps<Page extends MethodPage> {
  step: StepOf<Page>;
  player: Player;
  grades: Grades;
  onGrades(grades: Grades): void;
  /** Shows a line of feedback for a moment. */
  say(text: string): void;
}

export interface KeyHint {
  keys: string[];
  action: string;
}

/** A method's part of the trial page. Question, progress, transport and saving are the same for all. */
export interface Method<Page extends MethodPage> {
  Board: ComponentType<BoardProps<Page>>;
  hint(): string;
  keys(step: StepOf<Page>): KeyHint[];
  initialGrades(step: StepOf<Page>): Grades;
  /** What the grades still lack, or null. The server checks the same rules. */
  missing(step: StepOf<Page>, grades: Grades): string | null;
}
