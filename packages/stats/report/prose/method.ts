import { selectionName } from '../../design/selection.js';
import type { Statistics } from '../../statistics.js';
import { counted, listed } from '../../wording.js';
import type { About } from '../about.js';
import { headSentence } from '../sections/head-movement.js';
import { abchrRule, mushraRule } from '../sections/screening.js';
import { taskReport } from '../tasks/index.js';
import type { View } from '../view.js';
import { leftOutBy } from './left-out.js';

type Sentence = string | null | false;

/** Listeners, then what the caller knows of the procedure, then the analysis. */
export function methodParagraphs(
  view: View,
  { procedure = [], heads = [] }: About,
  followUp: Statistics | null,
): Sentence[][] {
  const last = procedure.length - 1;
  return [
    listenerSentences(view.statistics),
    ...procedure.map((sentences, i) => (i === last ? [...sentences, headSentence(heads)] : sentences)),
    [
      ...(taskReport(view)?.analysis ?? []),
      ...analysisSentences(view),
      ...furtherSentences(view),
      ...followUpSentences(view, followUp ?? view.statistics),
    ],
  ];
}

function listenerSentences(statistics: Statistics): Sentence[] {
  const { synthetic, participants, listeners, mushraScreening, abchrScreening } = statistics;
  const { screening, experimenter, incomplete, subset } = leftOutBy(statistics);
  const groups = [
    screening.length > 0 && `${screening.length} for failing the screening`,
    experimenter.length > 0 && `${experimenter.length} by the experimenter’s decision`,
    incomplete.length > 0 && `${incomplete.length} for missing ratings`,
    subset.length > 0 && `${subset.length} in groups outside the subset`,
  ].filter((group) => group !== false);
  return [
    synthetic
      ? `The ratings came from ${counted(listeners.total, 'simulated listener')}; no person took part.`
      : `Ratings were given by ${counted(listeners.total, 'listener')}.`,
    ...(mushraScreening ? mushraRule(mushraScreening) : []),
    ...(abchrScreening ? abchrRule(abchrScreening) : []),
    groups.length > 0
      ? `The analysis left out ${listed(groups)}, and kept ${participants}.`
      : 'Nobody was left out of the analysis.',
  ];
}

function analysisSentences(view: View): Sentence[] {
  const { anova, factors, groups, againstZero, againstReference, participants, subset } = view.statistics;
  const named = (names: string[]): string =>
    listed(names.map((factor) => `${factor} (${view.levels(factor).length} levels)`));
  const kinds = [
    view.within.length > 0 && `${named(view.within)} within listeners`,
    view.between.length > 0 && `${named(view.between)} between listeners`,
  ].filter(Boolean);
  const kind = view.between.length === 0 ? 'A repeated-measures' : view.within.length > 0 ? 'A mixed' : 'An';
  const families = [
    factors.some(({ pairs }) => pairs.size > 0) && 'the pairs of each factor’s levels',
    groups.some(({ pairs }) => pairs.size > 0) && 'the pairs of groups (Welch’s test)',
    [...factors, ...groups].some(({ heldFixed }) => Number(heldFixed?.size) > 0) &&
      'each factor’s pairs with the other factors held fixed',
    Number((againstZero ?? againstReference)?.size) > 0 && 'the comparisons with the hidden reference',
  ].filter((each) => each !== false);
  return [
    'Each listener’s ratings were averaged per condition, and the listener was the unit of analysis.',
    subset !== null &&
      `The analysis was restricted to ${selectionName(subset)}; the screening used all ratings.`,
    anova.length > 0 &&
      `${kind} analysis of variance with type III sums of squares tested ${kinds.join(', and ')}.`,
    anova.some(({ epsilonGG }) => epsilonGG !== null && epsilonGG < 1) &&
      'Degrees of freedom were corrected after Greenhouse and Geisser wherever ε is given, whatever Mauchly’s test showed.',
    families.length > 0 &&
      `Two-sided t-tests were corrected by ${view.correction}’s procedure, separately within ${listed(families)}.`,
    participants > 1 && 'Alpha was .05, and confidence intervals are uncorrected t intervals.',
  ];
}

function furtherSentences({ statistics: { factors, resamples } }: View): Sentence[] {
  const pairs = factors.flatMap((factor) => factor.pairs.tests);
  return [
    pairs.some(({ wilcoxon }) => wilcoxon.p !== null) &&
      'As checks that assume no normality, levels were also compared by Friedman’s test and Wilcoxon’s signed-rank test.',
    pairs.some(({ bootstrap }) => bootstrap !== null) &&
      `Percentile bootstrap intervals over listeners and permutation tests of the medians used ${resamples} resamples.`,
  ];
}

function followUpSentences(view: View, { subset, equivalence }: Statistics): Sentence[] {
  const [scope, wholeScope] = [subset, view.statistics.subset].map((each) => selectionName(each ?? {}));
  return [
    scope !== wholeScope && `A follow-up analysis was restricted to ${scope}.`,
    equivalence &&
      `Equivalence was tested${scope === wholeScope ? '' : ' there'} by two one-sided t-tests with bounds of ±${equivalence.bound} and ${view.correction}’s correction.`,
  ];
}
