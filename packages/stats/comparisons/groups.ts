import { meanScores, type ScoredCell } from '../design/cells.js';
import { type Scores, summarise } from '../inference/summary.js';
import { adjusted, welchTest } from '../inference/t-test.js';
import type { GroupResult } from '../statistics.js';
import { distinct } from '../table.js';
import { type Level, pairsOf } from './levels.js';

/** A between factor, with a level for each of the scores. */
export interface Groups {
  name: string;
  levels: string[];
}

export const scoresByGroup = ({ levels }: Groups, scores: Scores): Level[] =>
  distinct(levels).map((level) => ({ level, scores: scores.filter((_, i) => levels[i] === level) }));

export const groupPairs = (groups: Level[]) =>
  pairsOf(groups).map(([a, b]) => ({ a: a.level, b: b.level, ...welchTest(a.scores, b.scores) }));

/** On each listener's mean over the conditions. */
export function compareGroups(factor: Groups, conditions: ScoredCell[]): Omit<GroupResult, 'heldFixed'> {
  const groups = scoresByGroup(factor, meanScores(conditions));
  return {
    factor: factor.name,
    descriptives: groups.map(({ level, scores }) => ({ level, ...summarise(scores) })),
    pairs: adjusted(`all pairs of groups of ${factor.name}`, groupPairs(groups)),
  };
}
