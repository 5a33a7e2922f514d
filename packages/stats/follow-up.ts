import { isCondition } from './design/cells.js';
import { equivalenceOf } from './inference/equivalence.js';
import { listenersFor, listenersForEffect } from './inference/power.js';
import { adjusted } from './inference/t-test.js';
import type { AnalysisOptions } from './options.js';
import type { Comparison, Results, Statistics, TTest, WelchTest } from './statistics.js';
import { cellName } from './wording.js';

function pairs<T extends { a: string; b: string }>(factors: { factor: string; pairs: { tests: T[] } }[]) {
  return factors.flatMap(({ factor, pairs: { tests } }) =>
    tests.map((test) => ({
      name: { comparison: `${factor}: ${test.a} minus ${test.b}`, factor, a: test.a, b: test.b },
      test,
    })),
  );
}

/** Each condition against the hidden reference, then the pairs of each within factor. */
function paired({ againstZero, againstReference, factors }: Results): { name: Comparison; test: TTest }[] {
  const conditions = (againstZero ?? againstReference)?.tests.filter(isCondition) ?? [];
  return [
    ...conditions.map((test) => ({
      name: { comparison: `${cellName(test)} minus hidden reference`, levels: test.levels },
      test,
    })),
    ...pairs(factors),
  ];
}

export function equivalenceTests(
  results: Results,
  { equivalenceBound: bound }: AnalysisOptions,
): Statistics['equivalence'] {
  if (bound === undefined) return null;
  const all: { name: Comparison; test: TTest | WelchTest }[] = [...paired(results), ...pairs(results.groups)];
  const tests = all.map(({ name, test }) => ({ ...name, ...equivalenceOf(test, bound) }));
  return { bound, ...adjusted('all equivalence tests', tests) };
}

export function listenersNeeded(
  results: Results,
  { targetPower: target, plannedDifference }: AnalysisOptions,
): Statistics['power'] {
  if (target === undefined) return null;
  const groups = results.groups.reduce((count, each) => count * each.descriptives.length, 1);
  return {
    target,
    plannedDifference: plannedDifference ?? null,
    comparisons: paired(results).map(({ name, test: { sdDiff, meanDiff } }) => {
      const cohenDz = sdDiff ? Number(plannedDifference ?? meanDiff) / sdDiff : null;
      return { ...name, cohenDz, listeners: cohenDz === null ? null : listenersFor(cohenDz, target) };
    }),
    effects: results.anova.map((each) => ({
      effect: each.effect,
      partialEta2: each.partialEta2,
      listeners: listenersForEffect(each, { listeners: results.participants, groups }, target),
    })),
  };
}
