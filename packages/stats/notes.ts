import { MOST_PAIRED_LEVELS } from './comparisons.js';
import { SHAPIRO_SIZES } from './inference/shapiro.js';
import type { AnovaEffect, Statistics, TTest } from './statistics.js';
import { cellName, listed } from './wording.js';

const MOST_NAMED = 5;

/** Says in words who was left out, and why each null in the results is one. */
export function explain(statistics: Statistics): string[] {
  const leftOut = statistics.listeners.leftOut.map(({ participant, cause, reason }) =>
    cause === 'screening'
      ? `${participant} is excluded by screening: this listener ${reason}.`
      : `${participant} is left out of the analysis: this listener ${reason}.`,
  );
  if (statistics.participants === 0)
    return [...leftOut, 'There are no ratings, so there is nothing to analyse.'];
  if (statistics.participants === 1) {
    return [...leftOut, "The means are one listener's. Intervals and tests need at least two listeners."];
  }
  return [...leftOut, ...anovaNotes(statistics.anova), ...tTestNotes(statistics), ...otherNotes(statistics)];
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
      (list) => `There is no interval for ${list}: only one listener rated it.`,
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
