import { keyOf, levelsOf, type ScoredCell } from '../design/cells.js';
import { differences, type Scores } from '../inference/summary.js';
import { adjusted, tTest } from '../inference/t-test.js';
import type { FactorResult, GroupResult } from '../statistics.js';
import { byteOrder, groupBy, levelOf } from '../table.js';
import { groupPairs, type Groups, scoresByGroup } from './groups.js';
import { pairsOf } from './levels.js';

/** For one factor. More would be megabytes that nobody reads, and the correction would leave nothing of them. */
export const MOST_HELD_FIXED = 5000;

const pairCount = (levels: number): number => (levels * (levels - 1)) / 2;
const familyOf = (factor: string): string =>
  `all pairs of levels of ${factor}, at every combination of the other factors`;

/** Each combination of the between factors, with a way to take its listeners from a list of all. */
function combinations(between: Groups[]): { at: Record<string, string>; pick(scores: Scores): Scores }[] {
  if (between.length === 0) return [{ at: {}, pick: (scores) => scores }];
  const levelsAt = (i: number) => between.map(({ name, levels }) => [name, levels[i]]);
  return [...groupBy(between[0].levels.keys(), (i) => JSON.stringify(levelsAt(i)))]
    .sort(([a], [b]) => byteOrder(a, b))
    .map(([, members]) => {
      const at = Object.fromEntries(levelsAt(members[0]));
      const isMember = new Set(members);
      return { at, pick: (scores) => scores.map((x, i) => (isMember.has(i) ? x : NaN)) };
    });
}

export function pairsHeldFixed(
  factor: string,
  conditions: ScoredCell[],
  within: string[],
  between: Groups[],
): FactorResult['heldFixed'] {
  const others = within.filter((each) => each !== factor);
  const slices = [...groupBy(conditions, (cell) => keyOf(cell, others)).values()];
  const groups = combinations(between);
  const combined = slices.length * groups.length;
  if (combined < 2) return adjusted(familyOf(factor), []);
  if (combined * pairCount(levelsOf(conditions, factor).length) > MOST_HELD_FIXED) return null;
  const tests = groups.flatMap((group) =>
    slices.flatMap((cells) => {
      const at = {
        ...group.at,
        ...Object.fromEntries(others.map((each) => [each, levelOf(cells[0], each)])),
      };
      return pairsOf(cells).map(([a, b]) => ({
        at,
        a: levelOf(a, factor),
        b: levelOf(b, factor),
        ...tTest(differences(group.pick(a.scores), b.scores)),
      }));
    }),
  );
  return adjusted(familyOf(factor), tests);
}

export function groupPairsHeldFixed(
  factor: Groups,
  conditions: ScoredCell[],
  between: Groups[],
): GroupResult['heldFixed'] {
  const groups = combinations(between.filter((each) => each !== factor));
  const combined = conditions.length * groups.length;
  if (combined < 2) return adjusted(familyOf(factor.name), []);
  if (combined * pairCount(new Set(factor.levels).size) > MOST_HELD_FIXED) return null;
  const tests = groups.flatMap(({ at, pick }) =>
    conditions.flatMap(({ levels, scores }) =>
      groupPairs(scoresByGroup(factor, pick(scores))).map((pair) => ({ at: { ...at, ...levels }, ...pair })),
    ),
  );
  return adjusted(familyOf(factor.name), tests);
}
