import { isCondition } from '../../design/cells.js';
import { selectionName } from '../../design/selection.js';
import type { AdjustedP, AnovaEffect, TTest, WelchTest } from '../../statistics.js';
import { counted, listed } from '../../wording.js';
import { correctedP, effectName, isSignificant } from '../format.js';
import { type Content, markup } from '../html.js';
import { anyPairs, factorOf, heldPairs } from '../pairs.js';
import type { View } from '../view.js';
import { differenceClause, fClause, friedmanClause, meanClause, MOST_SPELT, pClause } from './apa.js';

const MOST_SPELT_NULL_INTERACTIONS = 4;

const NOT_EQUALITY =
  'A result that is not significant does not show that two sounds are alike; that takes an equivalence test.';

/** The results as paragraphs in APA style. */
export function resultParagraphs(view: View): Content[][] {
  const { anova } = view.statistics;
  const tested = anova.filter((effect) => effect.F !== null);
  const mains = [...view.within, ...view.between].map((factor) => [
    ...tested.filter(({ factors }) => factors.length === 1 && factors[0] === factor).map(effectSentence),
    ...levelSentences(view, factor),
  ]);
  const paragraphs = [
    ...mains,
    interactionSentences(tested.filter(({ factors }) => factors.length > 1)),
    ...heldFixedParagraphs(view, tested),
    referenceSentences(view),
  ];
  const { subset } = view.statistics;
  return [
    subset ? [`The analysis was restricted to ${selectionName(subset)}.`] : [],
    ...paragraphs,
    hasNullResult(view) ? [NOT_EQUALITY] : [],
  ];
}

function hasNullResult(view: View): boolean {
  const { anova, factors, againstZero, againstReference } = view.statistics;
  const tests = [
    ...factors.flatMap(({ pairs }) => pairs.tests),
    ...((againstZero ?? againstReference)?.tests ?? []),
  ];
  return [...anova.map(correctedP), ...tests.map((test) => view.adjusted(test))].some(
    (p) => p !== null && !isSignificant(p),
  );
}

function effectSentence(effect: AnovaEffect): Content {
  const name = effectName(effect);
  const subject = effect.factors.length === 1 ? `main effect of ${name}` : `${name} interaction`;
  return markup`The ${subject} was ${!isSignificant(correctedP(effect)) && 'not '}significant, ${fClause(effect)}.`;
}

function levelSentences(view: View, factor: string): Content[] {
  const { participants } = view.statistics;
  const friedman = factorOf(view, factor)?.friedman ?? null;
  const means = view.means(factor).sort((a, b) => Number(a.mean) - Number(b.mean));
  const extremes = [means.at(0), means.at(-1)].map(
    (entry) => entry && markup`“${entry.label}” (${meanClause(entry, view.scale.decimals)})`,
  );
  const [lowest = null, highest = null] = extremes;
  const pairs = anyPairs(view, factor).map((test) => ({ test, a: `“${test.a}”`, b: `“${test.b}”` }));
  const ranks =
    friedman !== null && friedman.p !== null && (friedman.df > 1 || view.within.length === 1) && friedman;
  return [
    means.length > 1 &&
      markup`Among the levels of ${factor}, the mean was lowest for ${lowest} and highest for ${highest}.`,
    ...comparisonSentences(view, pairs, `pairs of levels of ${factor}`),
    ranks && markup`Friedman’s test on the same levels gave ${friedmanClause(ranks, participants)}.`,
  ];
}

function interactionSentences(effects: AnovaEffect[]): Content[] {
  const found = effects.filter((effect) => isSignificant(correctedP(effect)));
  const others = effects.filter((effect) => !found.includes(effect));
  if (others.length <= MOST_SPELT_NULL_INTERACTIONS) return [...found, ...others].map(effectSentence);
  const least = Math.min(...others.map((effect) => Number(correctedP(effect))));
  const which = `${found.length > 0 ? 'other ' : ''}${others.length} interactions`;
  return [
    ...found.map(effectSentence),
    markup`None of the ${which} was significant (smallest ${pClause(least)}).`,
  ];
}

/** Only for the factors of a significant interaction, which these tests then explain. */
function heldFixedParagraphs(view: View, effects: AnovaEffect[]): Content[][] {
  const interacting = effects
    .filter((effect) => effect.factors.length > 1 && isSignificant(correctedP(effect)))
    .flatMap(({ factors }) => factors);
  return [...view.within, ...view.between]
    .filter((factor) => interacting.includes(factor))
    .map((factor) => {
      const { tests = [], others = [] } = heldPairs(view, factor) ?? {};
      const comparisons = tests.map((test) => ({
        test,
        a: `At ${listed(others.map((each) => `${each} “${test.at[each]}”`))}, “${test.a}”`,
        b: `“${test.b}”`,
      }));
      return comparisonSentences(
        view,
        comparisons,
        `pairs of levels of ${factor} with the other factors held fixed`,
      );
    });
}

function referenceSentences(view: View): Content[] {
  const { againstZero, againstReference } = view.statistics;
  const tests = view.sorted((againstZero ?? againstReference)?.tests.filter(isCondition) ?? []);
  const comparisons = tests.map((test) => ({ test, a: `“${view.label(test)}”`, b: 'the hidden reference' }));
  return comparisonSentences(view, comparisons, 'comparisons of a condition with the hidden reference');
}

interface Comparison {
  test: (TTest | WelchTest) & AdjustedP;
  a: string;
  b: string;
}

function comparisonSentences(view: View, all: Comparison[], what: string): Content[] {
  const tested = all.filter(({ test }) => test.p !== null);
  const untested = all.length - tested.length;
  const gap = untested > 0 && `Of the ${what}, ${untested} could not be tested.`;
  if (tested.length <= MOST_SPELT) return [...tested.map((each) => comparisonSentence(view, each)), gap];
  const found = tested.filter(({ test }) => isSignificant(view.adjusted(test))).length;
  const difference = counted(found, 'significant difference');
  return [
    `The ${tested.length} tested ${what} showed ${difference} after ${view.correction}’s correction.`,
    gap,
  ];
}

function comparisonSentence(view: View, { test, a, b }: Comparison): Content {
  const p = view.adjusted(test);
  const { abx, paired, adaptive, design } = view.statistics;
  const way = Number(test.meanDiff) < 0 ? 'lower' : 'higher';
  const found = abx || paired || adaptive ? `had a ${way} ${design.value} than` : `was rated ${way} than`;
  const verdict = isSignificant(p) ? found : 'did not differ significantly from';
  return markup`${a} ${verdict} ${b}, ${differenceClause(test, p, view.scale.decimals)}.`;
}
