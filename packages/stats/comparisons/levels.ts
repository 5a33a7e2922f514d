import { keyOf, marginals, type ScoredCell } from '../design/cells.js';
import type { Controls } from '../design/controls.js';
import { friedman, wilcoxon } from '../inference/ranks.js';
import type { Resampler } from '../inference/resampling.js';
import { shapiroWilk } from '../inference/shapiro.js';
import { differences, type Scores, summarise } from '../inference/summary.js';
import { adjusted, tTest } from '../inference/t-test.js';
import type { CellTest, FactorResult, TestFamily } from '../statistics.js';
import { byteOrder, levelOf } from '../table.js';

export interface Level {
  level: string;
  scores: Scores;
}

/** More levels than this are an identifier rather than a factor, and their pairs would fill gigabytes. */
export const MOST_PAIRED_LEVELS = 100;
export const MOST_RESAMPLED_LEVELS = 25;

export function scoresByLevel(conditions: ScoredCell[], factor: string): Level[] {
  return marginals(conditions, [factor])
    .map((cell) => ({ level: levelOf(cell, factor), scores: cell.scores }))
    .sort((a, b) => byteOrder(a.level, b.level));
}

export const pairsOf = <T>(items: T[]): [T, T][] =>
  items.length > MOST_PAIRED_LEVELS
    ? []
    : items.flatMap((a, i) => items.slice(i + 1).map((b): [T, T] => [a, b]));

export function compareLevels(
  factor: string,
  levels: Level[],
  resampler?: Resampler,
): Omit<FactorResult, 'heldFixed'> {
  const forPairs = levels.length > MOST_RESAMPLED_LEVELS ? undefined : resampler;
  const pairs = pairsOf(levels).map(([a, b]) => {
    const paired = differences(a.scores, b.scores);
    return {
      a: a.level,
      b: b.level,
      ...tTest(paired),
      wilcoxon: wilcoxon(paired),
      bootstrap: forPairs?.bootstrap(paired) ?? null,
      permutation: forPairs?.permutationTest(a.scores, b.scores) ?? null,
    };
  });
  const wilcoxons = adjusted(
    factor,
    pairs.map((pair) => pair.wilcoxon),
  ).tests;
  const permutations = adjusted(
    factor,
    pairs.map((pair) => pair.permutation ?? { p: null }),
  ).tests;
  const forLevels = levels.length > MOST_PAIRED_LEVELS ? undefined : resampler;
  return {
    factor,
    descriptives: levels.map(({ level, scores }) => ({
      level,
      ...summarise(scores),
      bootstrap: forLevels?.bootstrap(scores) ?? null,
    })),
    pairs: adjusted(
      `all pairs of levels of ${factor}`,
      pairs.map((pair, i) => ({
        ...pair,
        wilcoxon: wilcoxons[i],
        permutation: pair.permutation && { ...permutations[i], ...pair.permutation },
      })),
    ),
    friedman: friedman(levels.map((each) => each.scores)),
    shapiro: levels.map(({ level, scores }) => ({ level, ...shapiroWilk(scores) })),
  };
}

export function againstZero(cells: ScoredCell[]): TestFamily<CellTest> {
  const tests = cells.map(({ role, levels, scores }) => ({ role, levels, ...tTest(scores) }));
  return adjusted('all conditions, each against 0', tests);
}

export function againstReference(
  cells: ScoredCell[],
  referenceCells: ScoredCell[],
  { reference, itemFactors }: Controls,
): TestFamily<CellTest> {
  const references = new Map(referenceCells.map((cell) => [keyOf(cell, itemFactors), cell.scores]));
  const tests = cells
    .filter((cell) => !reference.matches(cell))
    .map((cell) => {
      const own = references.get(keyOf(cell, itemFactors));
      const paired = own ? differences(cell.scores, own) : new Float64Array();
      return { role: cell.role, levels: cell.levels, ...tTest(paired) };
    });
  return adjusted('all conditions and anchors, each against the hidden reference of its trials', tests);
}
