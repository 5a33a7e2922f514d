import type { Interval, LevelPair, Pair, TTest, WelchTest } from '../statistics.js';
import type { View } from './view.js';

const minus = (value: number | null): number | null => value && -value;
const mirrored = ([low, high]: Interval): Interval => [-high, -low];

function reversedTest<T extends Pair & (TTest | WelchTest)>(pair: T): T {
  const { a, b, meanDiff, ci95, t } = pair;
  const own =
    'cohenD' in pair
      ? { cohenD: minus(pair.cohenD), nA: pair.nB, nB: pair.nA }
      : { cohenDz: minus(pair.cohenDz) };
  return {
    ...pair,
    ...own,
    a: b,
    b: a,
    meanDiff: minus(meanDiff),
    ci95: ci95 && mirrored(ci95),
    t: minus(t),
  };
}

function reversedPair(pair: LevelPair): LevelPair {
  const { wilcoxon, bootstrap, permutation } = pair;
  const ranks = (wilcoxon.nNonZero * (wilcoxon.nNonZero + 1)) / 2;
  return {
    ...reversedTest(pair),
    wilcoxon: { ...wilcoxon, V: ranks - wilcoxon.V },
    bootstrap: bootstrap && {
      meanCi95: mirrored(bootstrap.meanCi95),
      medianCi95: mirrored(bootstrap.medianCi95),
    },
    permutation: permutation && { ...permutation, medianDiff: Number(minus(permutation.medianDiff)) },
  };
}

/** In the study's order of levels, the earlier level first. */
export function inOrder<T extends Pair & (TTest | WelchTest)>(
  view: View,
  factor: string,
  pairs: T[],
  reversed: (pair: T) => T = reversedTest,
): T[] {
  const at = (level: string): number => view.position(factor, level);
  return pairs
    .map((pair) => (at(pair.a) < at(pair.b) ? pair : reversed(pair)))
    .sort((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b));
}

export const factorOf = ({ statistics }: View, factor: string) =>
  statistics.factors.find((each) => each.factor === factor);
export const groupsOf = ({ statistics }: View, factor: string) =>
  statistics.groups.find((each) => each.factor === factor);

export const orderedPairs = (view: View, factor: string): LevelPair[] =>
  inOrder(view, factor, factorOf(view, factor)?.pairs.tests ?? [], reversedPair);

/** The pairs of a within or a between factor. */
export const anyPairs = (view: View, factor: string): (Pair & (TTest | WelchTest))[] => [
  ...orderedPairs(view, factor),
  ...inOrder(view, factor, groupsOf(view, factor)?.pairs.tests ?? []),
];

export type HeldPair = Pair & (TTest | WelchTest) & { at: Record<string, string> };

/** By the levels that are held fixed, which `others` names, and then as `anyPairs`. */
export function heldPairs(view: View, factor: string) {
  const family = (factorOf(view, factor) ?? groupsOf(view, factor))?.heldFixed;
  const others = [...view.between, ...view.within].filter((each) => each !== factor);
  const byLevel = (x: HeldPair, y: HeldPair): number =>
    others.map((each) => view.position(each, x.at[each]) - view.position(each, y.at[each])).find(Boolean) ??
    0;
  return family && { ...family, others, tests: inOrder<HeldPair>(view, factor, family.tests).sort(byLevel) };
}
