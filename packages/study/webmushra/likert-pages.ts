import { fault } from '../file/located.js';
import { readResponses, type Response } from './questionnaire.js';
import type { Section } from './section.js';
import { conditionsOf, orderOf, type TrialPage, type TrialReader, wordsOf } from './trial-pages.js';
import { Names, type Value } from './tree.js';

const [FEWEST_POINTS, MOST_POINTS] = [2, 11];

/** `response` is one scale, or a list of them. */
function scalesOf(page: Section): Response[][] {
  const node = page.need('response', 'a list of value and label');
  const isNested = Array.isArray(node.value) && node.value.every(({ value }) => Array.isArray(value));
  const lists = isNested && Array.isArray(node.value) ? node.value : [node];
  return lists.map((list) => readResponses(page.sections(list, 'responses')));
}

function categoriesOf(page: Section, scale: Response[]): Value[] {
  const isNumeric = scale.every(({ value }) => value !== '' && Number.isFinite(Number(value)));
  if (!isNumeric)
    page.note('A scale whose values are not all numbers is scored 1, 2, ... in the order written.');
  const values = new Names();
  return scale.map(({ value, label }) => {
    if (isNumeric) return { value: Number(value), label };
    const distinct = values.take(value);
    return distinct === label ? label : { value: distinct, label };
  });
}

function readLikert(page: Section, together: boolean): Omit<TrialPage, 'trial'> | string {
  const scales = scalesOf(page);
  const unfit = scales.find(({ length }) => length < FEWEST_POINTS || length > MOST_POINTS);
  if (unfit)
    return `a scale has ${FEWEST_POINTS} to ${MOST_POINTS} points in Auralab, and ${unfit.length} here`;
  page.lacks('showWaveform', 'no waveform is shown');
  if (!page.flag('mustRate')) page.note('Every sound must be rated, also without "mustRate".');
  if (page.text('mustPlayback') === 'ended')
    page.note(
      '"mustPlayback: ended" has no effect: "playback.minimumListeningS" says how much must be heard.',
    );
  return {
    method: 'category',
    settings: {
      together: together || undefined,
      looping: page.flag('enableLooping') ? 'on' : 'forbidden',
      scales: scales.map((scale, i) => ({
        name: scales.length > 1 ? String(i + 1) : undefined,
        categories: categoriesOf(page, scale),
      })),
    },
  };
}

export const readLikertMulti: TrialReader = (page, audio) => {
  const read = readLikert(page, true);
  if (typeof read === 'string') return read;
  if (page.flag('randomize') === false)
    page.note('"randomize: false" has no effect: the sounds are always shuffled.');
  return { ...read, trial: { ...wordsOf(page), conditions: conditionsOf(page, audio) } };
};

export const readLikertSingle: TrialReader = (page, audio) => {
  const read = readLikert(page, false);
  if (typeof read === 'string') return read;
  const design = orderOf(page);
  const most = page.number('maxStimuli') ?? Infinity;
  if (most < 1)
    throw fault(page.need('maxStimuli', ''), '"maxStimuli" leaves no stimulus.', 'Give 1 or more.');
  // In a fixed order webMUSHRA takes the first few.
  const conditions = conditionsOf(page, audio, design.order ? most : Infinity);
  const trial = { ...wordsOf(page), conditions };
  if (conditions.size <= most) return { ...read, design, trial };
  return { ...read, design: { subset: { of: 'condition', count: most } }, alone: true, trial };
};
