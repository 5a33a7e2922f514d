import type { LevelPair } from '../statistics.js';
import type { View } from './view.js';

function reversed(pair: LevelPair): LevelPair {
  const { a, b, meanDiff, ci95, t, cohenDz, wilcoxon } = pair;
  const minus = (value: number | null): number | null => value && -value;
  const ranks = (wilcoxon.nNonZero * (wilcoxon.nNonZero + 1)) / 2;
  return {
    ...pair,
    a: b,
    b: a,
    meanDiff: minus(meanDiff),
    ci95: ci95 && [-ci95[1], -ci95[0]],
    t: minus(t),
    cohenDz: minus(cohenDz),
    wilcoxon: { ...wilcoxon, V: ranks - wilcoxon.V },
  };
}

/** A factor's pairs in the study's order of levels, the earlier level first. */
export function orderedPairs(view: View, factor: string): LevelPair[] {
  const pairs = view.statistics.factors.find((each) => each.factor === factor)?.pairs.tests ?? [];
  const at = (level: string): number => view.position(factor, level);
  return pairs
    .map((pair) => (at(pair.a) < at(pair.b) ? pair : reversed(pair)))
    .sort((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b));
}
