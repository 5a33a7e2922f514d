import { keyOf, marginals, type ScoredCell } from './design/cells.js';
import type { Controls } from './design/controls.js';
import { wilcoxon } from './inference/ranks.js';
import { differences, type Scores, summarise } from './inference/summary.js';
import { adjusted, tTest } from './inference/t-test.js';
import type { CellTest, FactorResult, TestFamily } from './statistics.js';
import { byteOrder, levelOf } from './table.js';

export interface Level {
  level: string;
  scores: Scores;
}

/** More levels than this are an identifier rather than a factor, and their pairs would fill gigabytes. */
export const MOST_PAIRED_LEVELS = 100;

export function scoresByLevel(conditions: ScoredCell[], factor: string): Level[] {
  return marginals(conditions, [factor])
    .map((cell) => ({ level: levelOf(cell, factor), scores: cell.scores }))
    .sort((a, b) => byteOrder(a.level, b.level));
}

export function compareLevels(factor: string, levels: Level[]): FactorResult {
  const pairs = (levels.length > MOST_PAIRED_LEVELS ? [] : levels).flatMap((a, i) =>
    levels.slice(i + 1).map((b) => {
      const paired = differences(a.scores, b.scores);
      return { a: a.level, b: b.level, ...tTest(paired), wilcoxon: wilcoxon(paired) };
    }),
  );
  return {
    factor,
    descriptives: levels.map(({ level, scores }) => ({ level, ...summarise(scores) })),
    pairs: adjusted(`all pairs of levels of ${factor}`, pairs),
  };
}

export function againstZero(cells: ScoredCell[]): TestFamily<CellTest> {
  const tests = cells.map(({ role, levels, scores }) => ({ role, levels, ...tTest(scores) }));
  return adjusted('all conditions, each against 0', tests);
}

export function againstReference(
  cells: ScoredCell[],
  { reference, itemFactors }: Controls,
): TestFamily<CellTest> {
  const references = new Map(
    cells.filter(reference.matches).map((cell) => [keyOf(cell, itemFactors), cell.scores]),
  );
  const tests = cells
    .filter((cell) => !reference.matches(cell))
    .map((cell) => {
      const own = references.get(keyOf(cell, itemFactors));
      const paired = own ? differences(cell.scores, own) : new Float64Array();
      return { role: cell.role, levels: cell.levels, ...tTest(paired) };
    });
  return adjusted('all conditions and anchors, each against the hidden reference of its trials', tests);
}
