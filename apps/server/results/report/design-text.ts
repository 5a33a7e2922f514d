import { counted, listed } from '#stats';
import { procedureOf, sittingTrials, type Study, trialCount, trialsOf } from '#study';
import { present } from './procedure-text.js';

const MOST_NAMED_LEVELS = 8;

const ORDERS = {
  random: 'was drawn at random for each listener',
  fixed: 'was fixed',
  'latin-square': 'followed a balanced Latin square (Williams design) across listeners',
};

/** Of a study with one method, or of one part. Each sentence states what the settings show, and nothing else. */
export function designSentences(study: Study, revealed = false): string[] {
  const { repetitions, trainingTrials, texts, playback, items = [], parts } = study;
  const trials = trialCount(study);
  const { track } = procedureOf(study);
  const extent = track ? counted(trials / track.maxTrials, 'track') : counted(trials, 'trial');
  const repeats =
    repetitions > 1
      ? ` (${trials / (track?.maxTrials ?? 1) / repetitions} distinct, ${repetitions} times each)`
      : '';
  const training =
    trainingTrials > 0 ? `, after ${counted(trainingTrials, 'training trial')} that did not count` : '';
  return present([
    ...(procedureOf(study).describe?.(trialsOf(study)) ?? []),
    items.some(({ question }) => question)
      ? 'Trials had questions of their own.'
      : `The question was “${texts.question}”`,
    ...factorSentences(study),
    `${parts ? 'This part of a' : 'A'} session had ${extent}${repeats}${training}.`,
    ...orderSentences(study, revealed),
    breakSentence(study),
    `An answer was accepted only after every stimulus had sounded for ${playback.minimumListeningS} s or to its end.`,
  ]);
}

function factorSentences({ factors, groups, subset }: Study): (string | false)[] {
  const nameOf = ({ name, levels }: Study['factors'][number]): string =>
    `${name} (${levels.length > MOST_NAMED_LEVELS ? `${levels.length} levels` : levels.join(', ')})`;
  const within = factors.filter(({ name }) => name !== groups?.by).map(nameOf);
  const between = factors.find(({ name }) => name === groups?.by);
  const assigned =
    groups?.assign === 'experimenter'
      ? 'the experimenter chose each listener’s group'
      : 'unless the experimenter named one, a listener’s group was drawn by lot among the smallest';
  return [
    within.length > 0 &&
      `The within-listener ${within.length > 1 ? 'factors were' : 'factor was'} ${listed(within)}.`,
    between !== undefined && `The between-listener factor was ${nameOf(between)}; ${assigned}.`,
    subset !== undefined &&
      `Each listener heard ${counted(subset.count, 'level')} of ${subset.of}, drawn by lot among those that had been given out least.`,
  ];
}

function orderSentences({ order = 'random', blocks, sequence, parts }: Study, revealed: boolean): string[] {
  const blind = revealed
    ? 'drawn at random for each listener, and not shown to the listener; the experimenter saw those of some trials.'
    : 'drawn at random for each listener, and shown neither to the listener nor in the experimenter’s console.';
  const hidden = `The places of the hidden stimuli were ${blind}`;
  const placesItems = (node: Study['sequence']): boolean =>
    node !== undefined && ('of' in node ? node.of.some(placesItems) : 'item' in node);
  if (parts?.[0].items && placesItems(sequence))
    return ['Trials came as the study file’s sequence lays down.', hidden];
  if (blocks)
    return [
      `Trials were blocked by ${blocks.by}. The order of blocks ${ORDERS[blocks.order]}, and that of the trials in a block ${ORDERS[order]}.`,
      hidden,
    ];
  return order === 'random'
    ? [`The order of trials and the places of the hidden stimuli were ${blind}`]
    : [`The order of trials ${ORDERS[order]}.`, hidden];
}

function breakSentence(study: Study): string | false {
  // Breaks count the trials of all parts, which one part does not know.
  const sitting = study.parts ? study.breakEveryTrials : sittingTrials(study);
  const what = study.breakMinimumS
    ? `A break of at least ${study.breakMinimumS} s came`
    : 'A break was offered';
  return sitting > 0 && sitting < trialCount(study) && `${what} after at most ${counted(sitting, 'trial')}.`;
}
