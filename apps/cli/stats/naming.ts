import { InputError } from '#base';
import { listed, type Selection } from '#stats';
import { folded } from './layout.js';
import type { Assignment } from './values.js';

/** The one of `known` that was meant, forgiving letter case and spaces; else the name as it was typed. */
export function meant(name: string, known: string[]): string {
  const alike = known.filter((each) => folded(each) === folded(name));
  return alike.length === 1 ? alike[0] : name;
}

/** The levels that a flag's text stands for. A level's own comma does not split it. */
export function chosenLevels(flag: string, { key, negated, text }: Assignment, known: string[]): string[] {
  const names = known.includes(meant(text, known)) ? [text] : text.split(',');
  const levels = names.map((name) => meant(name.trim(), known));
  const unknown = levels.find((level) => !known.includes(level));
  if (unknown !== undefined) {
    throw new InputError(
      `${flag} names "${unknown}", which "${key}" does not hold.`,
      `Choose from ${listed(known, 20)}.`,
    );
  }
  return negated ? known.filter((level) => !levels.includes(level)) : levels;
}

/** Flags on one factor add to its levels, or with != take from them. */
export function selectionOf(
  flag: string,
  assignments: Assignment[],
  factors: string[],
  levelsOf: (factor: string) => string[],
): Selection {
  const selection = new Map<string, string[]>();
  for (const assignment of assignments) {
    const factor = meant(assignment.key, factors);
    if (!factors.includes(factor)) {
      throw new InputError(
        `${flag} names "${factor}", which is no factor here.`,
        `Choose from ${listed(factors)}.`,
      );
    }
    const levels = chosenLevels(flag, assignment, levelsOf(factor));
    const earlier = selection.get(factor) ?? levels;
    selection.set(
      factor,
      assignment.negated
        ? earlier.filter((each) => levels.includes(each))
        : [...new Set([...earlier, ...levels])],
    );
  }
  return Object.fromEntries(selection);
}
