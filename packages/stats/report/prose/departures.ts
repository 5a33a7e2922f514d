import type { Statistics } from '../../statistics.js';
import { counted } from '../../wording.js';
import type { View } from '../view.js';

const USUAL_LISTENERS = 20;

export const RECOMMENDATIONS = { mushra: 'ITU-R BS.1534-3', abchr: 'ITU-R BS.1116-3', other: null };

type Sentence = string | false;

/** The departures from the method's recommendation that only the ratings and their analysis show. */
export function analysisDepartures(view: View): string[] {
  const { kind, participants, overrides } = view.statistics;
  const source = RECOMMENDATIONS[kind];
  if (source === null) return [];
  const sentences = [
    participants < USUAL_LISTENERS &&
      `The analysis has ${counted(participants, 'listener')}; ${source} names about ${USUAL_LISTENERS} as usually enough.`,
    ...(['include', 'exclude'] as const).map((decision) => {
      const count = overrides.filter((each) => each.decision === decision).length;
      return (
        count > 0 &&
        `The experimenter overrode the screening to ${decision} ${counted(count, 'listener')}, with a recorded reason.`
      );
    }),
    ...(kind === 'mushra' ? mushra(view) : abchr(view.statistics)),
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function mushra({ statistics, correction }: View): Sentence[] {
  const { mushraScreening: screening, anova, factors } = statistics;
  return [
    !screening && 'The listeners were not screened, which ITU-R BS.1534-3 requires.',
    screening?.midAnchor === null &&
      'Without a mid anchor, only the first screening rule of ITU-R BS.1534-3 was applied.',
    screening !== null &&
      !screening.applied &&
      screening.excluded.length > 0 &&
      `The screening of ITU-R BS.1534-3 was not applied; it would exclude ${counted(screening.excluded.length, 'listener')}.`,
    anova.some(({ epsilonGG }) => epsilonGG !== null && epsilonGG < 1) &&
      'F tests have Greenhouse-Geisser’s correction; ITU-R BS.1534-3 recommends Huynh-Feldt’s or, for a small ε or a large panel, a multivariate test.',
    factors.some(({ pairs }) => pairs.size > 1) &&
      'All pairs of levels were compared; ITU-R BS.1534-3 advises a few planned contrasts.',
    correction !== 'Hochberg' &&
      `t-tests have ${correction}’s correction; ITU-R BS.1534-3 recommends Hochberg’s.`,
  ];
}

function abchr({ abchrScreening: screening, listeners }: Statistics): Sentence[] {
  if (!screening) return [];
  const analysed = new Set(listeners.analysed);
  const { audibleControls, withoutEasyItems } = screening;
  const kept = (audibleControls ?? screening).wouldExclude.filter((listener) =>
    analysed.has(listener),
  ).length;
  return [
    kept > 0 &&
      `The screening of ITU-R BS.1116-3 would exclude ${counted(kept, 'listener')} whom the analysis keeps.`,
    audibleControls
      ? 'The screening test used the audible controls alone; ITU-R BS.1116-3 uses all trials but those of easy items.'
      : withoutEasyItems.easyItems.length > 0 &&
        'The screening test includes easy items, which ITU-R BS.1116-3 leaves out of it.',
  ];
}
