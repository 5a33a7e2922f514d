import type { Statistics } from '../../statistics.js';
import { counted, listed } from '../../wording.js';
import type { About, Override } from '../about.js';
import { headSentence } from '../sections/head-movement.js';
import { abchrRule, mushraRule } from '../sections/screening.js';
import type { View } from '../view.js';
import { leftOutBy } from './left-out.js';

type Sentence = string | null | false;

/** Listeners, then what the caller knows of the procedure, then the analysis. */
export function methodParagraphs(
  view: View,
  { procedure = [], heads = [], overrides = [] }: About,
): Sentence[][] {
  const last = procedure.length - 1;
  return [
    listenerSentences(view.statistics, overrides),
    ...procedure.map((sentences, i) => (i === last ? [...sentences, headSentence(heads)] : sentences)),
    analysisSentences(view),
  ];
}

function listenerSentences(statistics: Statistics, overrides: Override[]): Sentence[] {
  const { synthetic, participants, listeners, mushraScreening, abchrScreening } = statistics;
  const { screening, experimenter, incomplete } = leftOutBy(statistics, overrides);
  const groups = [
    screening.length > 0 && `${screening.length} for failing the screening`,
    experimenter.length > 0 && `${experimenter.length} by the experimenter’s decision`,
    incomplete.length > 0 && `${incomplete.length} for missing ratings`,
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
  const { anova, factors, againstZero, againstReference, participants } = view.statistics;
  const named = (names: string[]): string =>
    listed(names.map((factor) => `${factor} (${view.levels(factor).length} levels)`));
  const kinds = [
    view.within.length > 0 && `${named(view.within)} within listeners`,
    view.between.length > 0 && `${named(view.between)} between listeners`,
  ].filter(Boolean);
  const kind = view.between.length === 0 ? 'A repeated-measures' : view.within.length > 0 ? 'A mixed' : 'An';
  const families = [
    factors.some(({ pairs }) => pairs.size > 0) && 'the pairs of each factor’s levels',
    Number((againstZero ?? againstReference)?.size) > 0 && 'the comparisons with the hidden reference',
  ].filter((each) => each !== false);
  return [
    'Each listener’s ratings were averaged per condition, and the listener was the unit of analysis.',
    anova.length > 0 &&
      `${kind} analysis of variance with type III sums of squares tested ${kinds.join(', and ')}.`,
    anova.some(({ epsilonGG }) => epsilonGG !== null && epsilonGG < 1) &&
      'Degrees of freedom were corrected after Greenhouse and Geisser wherever ε is given, whatever Mauchly’s test showed.',
    families.length > 0 &&
      `Two-sided t-tests were corrected by ${view.correction}’s procedure, separately within ${listed(families)}.`,
    participants > 1 && 'Alpha was .05, and confidence intervals are uncorrected t intervals.',
  ];
}
