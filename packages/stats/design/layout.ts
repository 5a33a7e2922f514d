import { InputError } from '#base';
import type { AnovaInput } from '../anova/anova.js';
import { cellCount, type Factor } from '../anova/contrasts.js';
import { distinct, levelOf, type RatingRow } from '../table.js';
import { listed } from '../wording.js';
import { levelsOf, type ScoredCell } from './cells.js';

/** A between factor, with each listener's level. */
export interface Grouping {
  name: string;
  levelByListener: Map<string, string>;
}

export function readGrouping(rows: RatingRow[], name: string): Grouping {
  const levelByListener = new Map<string, string>();
  for (const row of rows) {
    const level = levelOf(row, name);
    if (level === '') continue;
    const known = levelByListener.get(row.participant) ?? level;
    if (known !== level) {
      throw new InputError(
        `Listener "${row.participant}" has both "${known}" and "${level}" for the between factor "${name}".`,
        'Make it a within factor, or give different listeners different codes.',
      );
    }
    levelByListener.set(row.participant, level);
  }
  return { name, levelByListener };
}

const varies = (factor: Factor): boolean => factor.levelCount > 1;

/** The input of the ANOVA, or null if there can be none, with notes on what was left out. */
export function layOut(
  conditions: ScoredCell[],
  withinNames: string[],
  groupings: Grouping[],
  listeners: string[],
): { input: AnovaInput | null; notes: string[] } {
  const within = withinNames.map((name) => ({ name, levelCount: levelsOf(conditions, name).length }));
  const groups = listeners.map(() => 0);
  const between = groupings.map(({ name, levelByListener }) => {
    const own = listeners.map((listener) => levelByListener.get(listener) ?? '');
    const levels = distinct(own);
    own.forEach((level, i) => (groups[i] = groups[i] * levels.length + levels.indexOf(level)));
    return { name, levelCount: levels.length };
  });
  const input = {
    within: within.filter(varies),
    cells: conditions.map((cell) => cell.scores),
    between: between.filter(varies),
    groups,
  };
  const obstacle = obstacleTo(input);
  if (obstacle) return { input: null, notes: [`There is no ANOVA: ${obstacle}.`] };
  const constant = [...within, ...between].filter((factor) => !varies(factor)).map((factor) => factor.name);
  const notes =
    constant.length > 0 ? [`Left out of the ANOVA for having a single level: ${listed(constant)}.`] : [];
  return { input, notes };
}

function obstacleTo({ within, cells, between, groups }: AnovaInput): string | null {
  if (cells.length === 0) return 'no condition was rated';
  if (within.length + between.length === 0) return 'no factor has two or more levels';
  if (cells.length < cellCount(within)) {
    return `it needs every combination of levels, and only ${cells.length} of ${cellCount(within)} were rated`;
  }
  if (groups.length < 2) return 'it needs at least two listeners';
  if (cells.some((scores) => scores.includes(NaN)))
    return 'it needs at least two listeners who rated every condition';
  if (new Set(groups).size < cellCount(between)) {
    return `it needs a listener in every combination of ${listed(between.map((factor) => factor.name))}`;
  }
  return groups.length > cellCount(between) ? null : 'it needs more listeners than groups';
}
