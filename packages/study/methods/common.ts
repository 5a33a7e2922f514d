import { z } from 'zod';
import type { Random } from '#base';
import { OPEN_REFERENCE } from '../study.js';
import {
  type Condition,
  type EntryRecipe,
  type Grades,
  loopingHelp,
  type Procedure,
  refusal,
} from './method.js';

/** ITU-R BS.1116-3, section 4.2: about 40 ms for fading down, changing and fading up. */
export const FADE_MS = 20;

export const loopingSetting = z.enum(['on', 'off', 'forbidden']).default('on').describe(loopingHelp);
export const trialFactorsSetting = z
  .array(z.string())
  .default([])
  .describe('Factors whose levels never meet in a trial. Those that the reference depends on never do.');
export const openReferenceSetting = z
  .boolean()
  .optional()
  .describe('A button plays the reference. Default: true if the study has one.');

export const switchingSentence = (looping: Procedure['looping'], fadeMs = FADE_MS): string =>
  `Listeners could switch at any time${looping === 'forbidden' ? '' : ' and loop a part'}, with fades of ${fadeMs} ms out and in.`;

export const letters = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => String.fromCharCode(65 + i));

export const conditionEntry = ({ levels, stimulus }: Condition): EntryRecipe => ({
  role: 'condition',
  levels,
  stimulus,
});

export const hiddenEntry = ({ trialLevels, reference }: Condition): EntryRecipe => ({
  role: 'reference',
  levels: trialLevels,
  stimulus: reference,
});

export const openEntries = (condition: Condition, wanted: boolean): EntryRecipe[] =>
  wanted ? [{ ...hiddenEntry(condition), role: OPEN_REFERENCE }] : [];

export function grouped(conditions: Condition[], keyOf: (condition: Condition) => unknown): Condition[][] {
  const groups = new Map<string, Condition[]>();
  for (const condition of conditions) {
    const key = JSON.stringify(keyOf(condition));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(condition);
  }
  return [...groups.values()];
}

/** A choice is 1 for the chosen button and 0 for its rivals; where a tie is allowed, 0.5 for both. `others` take no grade. */
export function refuseChoice(rivals: Grades, others: Grades, tie = false): ReturnType<Procedure['refuse']> {
  const count = (grade: number): number => rivals.filter((each) => each === grade).length;
  const chosen = count(1) === 1 && count(0) === rivals.length - 1;
  if (others.every((grade) => grade === null) && (chosen || (tie && count(0.5) === rivals.length)))
    return null;
  return refusal('invalid', 'Choose one sound: 1 for it, and 0 for each other that can be chosen.');
}

/** The choice of the highest, by lot among equals. */
export function chooseHighest(evidence: number[], random: Random): number[] {
  const highest = Math.max(...evidence);
  const chosen = random.shuffled([...evidence.keys()]).find((i) => evidence[i] === highest);
  return evidence.map((_, i) => Number(i === chosen));
}
