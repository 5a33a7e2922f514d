import { MOST_HELD_FIXED } from './comparisons/held-fixed.js';
import { MOST_PAIRED_LEVELS, MOST_RESAMPLED_LEVELS } from './comparisons/levels.js';
import { MOST_LISTENERS } from './inference/power.js';
import { MOST_RESAMPLED } from './inference/resampling.js';
import { ALPHA } from './inference/t-test.js';
import { SHAPIRO_SIZES } from './inference/shapiro.js';
import type { AnovaEffect, Statistics, TTest } from './statistics.js';
import { cellName, listed } from './wording.js';

const MOST_NAMED = 5;

/** Says in words who was left out, and why each null in the results is one. */
export function explain(statistics: Statistics): string[] {
  // The note on an override, or on the subset, says it already.
  const overridden = new Set(statistics.overrides.map((each) => each.participant));
  const leftOut = statistics.listeners.leftOut.flatMap(({ participant, cause, reason }) => {
    if (cause === 'incomplete') return `${participant} is left out of the analysis: this listener ${reason}.`;
    if (cause === 'subset' || overridden.has(participant)) return [];
    return `${participant} is excluded by screening: this listener ${reason}.`;
  });
  if (statistics.participants === 0)
    return [...leftOut, 'There are no ratings, so there is nothing to analyse.'];
  if (statistics.participants === 1) {
    return [...leftOut, "The means are one listener's. Intervals and tests need at least two listeners."];
  }
  return [
    ...leftOut,
    ...anovaNotes(statistics.anova),
    ...tTestNotes(statistics),
    ...pairNotes(statistics),
    ...otherNotes(statistics),
    ...followUpNotes(statistics),
  ];
}

/** Whether it matters to the ANOVA that some were, or were not, excluded. */
export function explainOtherPanel({ anova, withExcluded, withoutExcluded }: Statistics): string[] {
  const other = withExcluded ?? withoutExcluded;
  if (!other || other.anova.length === 0 || anova.length === 0) return [];
  const significant = (effects: AnovaEffect[]) =>
    effects.filter((each) => (each.pGG ?? each.p ?? 1) < ALPHA).map((each) => each.factors.join(' × '));
  const [here, there] = [significant(anova), significant(other.anova)];
  const changes = [
    ...about(
      there.filter((each) => !here.includes(each)),
      (list) => `${list} would be significant`,
    ),
    ...about(
      here.filter((each) => !there.includes(each)),
      (list) => `${list} would not be significant`,
    ),
  ];
  const panel = withExcluded ? 'With the excluded listeners' : 'Without those who fail the screening';
  return [
    `${panel} (${other.participants} in all), ${changes.join(', and ') || 'the same effects would be significant'}.`,
  ];
}

function about(names: string[], sentence: (list: string) => string): string[] {
  return names.length > 0 ? [sentence(listed(names, MOST_NAMED, '; '))] : [];
}

function anovaNotes(anova: AnovaEffect[]): string[] {
  const effects = (test: (effect: AnovaEffect) => boolean): string[] =>
    anova.filter(test).map((each) => each.factors.join(' × '));
  return [
    ...about(
      effects((each) => each.F === null),
      (list) =>
        `There is no F test for ${list}: every listener shows exactly the same effect, so the error variance is zero.`,
    ),
    ...about(
      effects((each) => each.F !== null && each.singular),
      (list) =>
        `There is no Mauchly test for ${list}: there are too few listeners, or too few different ratings, for so many levels. ` +
        'The Greenhouse-Geisser correction is applied all the same, and is conservative there.',
    ),
    ...about(
      effects((each) => each.epsilonGG !== null && each.epsilonHFUncapped === null),
      (list) => `The Huynh-Feldt formula divides by zero for ${list}: there are too few listeners.`,
    ),
  ];
}

function tTestNotes({ factors, againstZero, againstReference }: Statistics): string[] {
  const untested = <T extends TTest>(tests: T[] | undefined, name: (test: T) => string) =>
    (tests ?? []).filter((test) => test.p === null).map((test) => ({ n: test.n, name: name(test) }));
  const all = [
    ...untested(againstZero?.tests, (test) => `${cellName(test)} against 0`),
    ...untested(againstReference?.tests, (test) => `${cellName(test)} against the hidden reference`),
    ...factors.flatMap(({ factor, pairs }) =>
      untested(pairs.tests, ({ a, b }) => `${factor} ${a} against ${b}`),
    ),
  ];
  return [
    ...about(
      all.filter(({ n }) => n > 1).map(({ name }) => name),
      (list) =>
        `There is no t-test for ${list}: the difference is the same for every listener, so its variance is zero. ` +
        'Such tests do not count in the correction.',
    ),
    ...about(
      all.filter(({ n }) => n < 2).map(({ name }) => name),
      (list) => `There is no t-test for ${list}: fewer than two listeners gave the ratings that it needs.`,
    ),
    ...about(
      factors.filter((each) => each.descriptives.length > MOST_PAIRED_LEVELS).map((each) => each.factor),
      (list) => `The levels of ${list} are not compared in pairs: there are more than ${MOST_PAIRED_LEVELS}.`,
    ),
  ];
}

function pairNotes({ factors, groups, resamples, participants }: Statistics): string[] {
  const all = [...factors, ...groups];
  const lacks = (family: { size: number; tests: unknown[] } | null) =>
    family && family.size < family.tests.length;
  const named = (some: { factor: string }[]): string[] => some.map((each) => each.factor);
  const isResampled = resamples > 0 && participants <= MOST_RESAMPLED;
  return [
    ...about(
      named(groups.filter((each) => lacks(each.pairs))),
      (list) =>
        `Some groups of ${list} have no t-test: it needs two listeners in each, and ratings that differ.`,
    ),
    ...about(
      named(all.filter((each) => lacks(each.heldFixed))),
      (list) =>
        `With the other factors held fixed, some pairs of ${list} have no t-test, for lack of listeners or of variance. ` +
        'They do not count in the correction.',
    ),
    ...about(
      named(all.filter((each) => each.heldFixed === null)),
      (list) =>
        `The levels of ${list} are not compared with the other factors held fixed: that would be over ${MOST_HELD_FIXED} tests. Choose a subset.`,
    ),
    ...about(
      named(factors.filter((each) => isResampled && each.descriptives.length > MOST_RESAMPLED_LEVELS)),
      (list) =>
        `The pairs of ${list} have no bootstrap interval or permutation test: there are over ${MOST_RESAMPLED_LEVELS} levels. Choose a subset.`,
    ),
    ...(resamples > 0 && !isResampled
      ? [`Bootstrap intervals and permutation tests are given for up to ${MOST_RESAMPLED} listeners.`]
      : []),
  ];
}

function followUpNotes({ power }: Statistics): string[] {
  if (!power || [...power.comparisons, ...power.effects].every((each) => each.listeners !== null)) return [];
  return [
    `Where no number of listeners is given, there is no test, or it would take over ${MOST_LISTENERS}.`,
  ];
}

function otherNotes({ cells, friedman }: Statistics): string[] {
  const { least, most } = SHAPIRO_SIZES;
  const notes = [
    ...about(
      cells.filter((cell) => cell.sd === 0).map(cellName),
      (list) =>
        `Every listener gave the same rating to ${list}: the interval has no width, and there is no Shapiro-Wilk test.`,
    ),
    ...about(
      cells.filter((cell) => cell.n === 1).map(cellName),
      (list) =>
        `There is no interval for ${list}: only one listener rated it. If others should have, check the levels' spelling.`,
    ),
  ];
  if (cells.some(({ n }) => n < least || n > most)) {
    notes.push(`The Shapiro-Wilk test is given only for ${least} to ${most} listeners.`);
  }
  if (friedman?.p === null) {
    notes.push(
      'There is no Friedman test: it needs two listeners with every level, and ratings that differ.',
    );
  }
  return notes;
}
