import type { Statistics } from '../../statistics.js';
import { counted, listed } from '../../wording.js';
import type { About } from '../about.js';
import { headSentence } from '../sections/head-movement.js';
import { abchrRule, mushraRule } from '../sections/screening.js';
import type { View } from '../view.js';

type Sentence = string | null | false;

/** Listeners, then what the caller knows of the procedure, then the analysis. */
export function methodParagraphs(view: View, { procedure = [], heads = [] }: About): Sentence[][] {
  const last = procedure.length - 1;
  return [
    listenerSentences(view.statistics),
    ...procedure.map((sentences, i) => (i === last ? [...sentences, headSentence(heads)] : sentences)),
    analysisSentences(view),
  ];
}

const CAUSES = {
  screening: 'for failing the screening',
  incomplete: 'for missing ratings',
};

function listenerSentences(statistics: Statistics): Sentence[] {
  const { synthetic, participants, listeners, mushraScreening, abchrScreening } = statistics;
  const groups = Object.entries(CAUSES).flatMap(([cause, words]) => {
    const count = listeners.leftOut.filter((each) => each.cause === cause).length;
    return count > 0 ? [`${count} ${words}`] : [];
  });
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
