import { fault, type Located } from '../file/located.js';
import { markdownOfText } from './html.js';
import { isNothing, keysOf, paragraphs, type Section } from './section.js';
import { Names, type Traced, type Value } from './tree.js';

/** A page with stimuli, as one listed trial of a method. */
export interface TrialPage {
  method: string;
  settings: Record<string, Value>;
  /** Further keys of its part. */
  design?: Record<string, Value>;
  /** It cannot share a part with other pages. */
  alone?: boolean;
  trial: Record<string, Value>;
}

/** Registers a path, whose value is replaced once the file has been found. */
export type Audio = (node: Located) => Traced;
/** A text says why the page cannot be run. */
export type TrialReader = (page: Section, audio: Audio) => TrialPage | string;

const MOST_QUESTION_CHARACTERS = 300;
/** The `role` column and the analysis use these. */
const ROLES = ['reference', 'anchor35', 'anchor70'];

export function conditionsOf(page: Section, audio: Audio, most = Infinity): Map<string, Value> {
  const node = page.need('stimuli', 'a name and its file on each line below');
  const stimuli = [...keysOf(node)].slice(0, most);
  if (stimuli.length === 0 || stimuli.some(([, each]) => isNothing(each)))
    throw fault(node, '"stimuli" is no map of names to files.', 'Write "NAME: FILE" on each line below it.');
  const names = new Names(stimuli.map(([name]) => name));
  return new Map(
    stimuli.map(([given, file]) => {
      const name = ROLES.includes(given) ? names.take(`own-${given}`) : given;
      if (name !== given)
        page.note(
          `The stimulus "${given}" is the condition "${name}", and the screening of listeners does not use it.`,
        );
      return [name, audio(file)];
    }),
  );
}

/** The page's name heads the trial, unless the method's own question is needed there. */
export function wordsOf(page: Section, keepsQuestion = false): Record<string, Value> {
  const [name, content] = [page.plainText('name'), page.markdown('content')];
  if (!keepsQuestion && name.length <= MOST_QUESTION_CHARACTERS)
    return { question: name || undefined, text: content || undefined };
  return { text: paragraphs(name && `**${markdownOfText(name)}**`, content) || undefined };
}

function loopingOf(page: Section): string {
  page.lacks('showWaveform', 'no waveform is shown');
  page.lacks('switchBack', 'playback goes on from the same place after a switch');
  return page.flag('enableLooping') ? 'on' : 'forbidden';
}

const stimuliOf = (page: Section, audio: Audio): Record<string, Value> => ({
  reference: audio(page.need('reference', 'the path of a file')),
  conditions: conditionsOf(page, audio),
});

export const readMushra: TrialReader = (page, audio) => {
  const anchors = ['35', '70'].flatMap((khz) => (page.flag(`createAnchor${khz}`) ? `anchor${khz}` : []));
  if (page.flag('randomize') === false)
    page.note('"randomize: false" has no effect: the sliders are always shuffled.');
  page.lacks('showConditionNames', 'a tablet is never told which condition is behind a button');
  if (page.get('strict'))
    page.note('"strict" has no effect: departures from ITU-R BS.1534-3 are listed, and allowed.');
  return {
    method: 'mushra',
    settings: { anchors, requireTopGrade: false, looping: loopingOf(page) },
    trial: { ...wordsOf(page), ...stimuliOf(page, audio) },
  };
};

/** webMUSHRA's examples give these pages keys that only its MUSHRA page reads. */
function pairOptions(page: Section): { looping: string } {
  for (const key of ['createAnchor35', 'createAnchor70'])
    page.lacks(key, 'only a MUSHRA page has anchors, as in webMUSHRA');
  return { looping: loopingOf(page) };
}

export const orderOf = (page: Section): Record<string, Value> =>
  page.flag('randomize') === false ? { order: 'fixed' } : {};

export const readBs1116: TrialReader = (page, audio) => ({
  method: 'abchr',
  settings: pairOptions(page),
  design: orderOf(page),
  trial: { ...wordsOf(page), ...stimuliOf(page, audio) },
});

/** A and B are the reference and one stimulus, and the listener says which is the reference. */
export const readPaired: TrialReader = (page, audio) => {
  const label = page.plainText('unforced');
  const tie = /^(false|)$/i.test(label) ? undefined : /^true$/i.test(label) || label;
  return {
    method: 'paired',
    settings: { pairs: 'reference', tie, ...pairOptions(page) },
    design: orderOf(page),
    trial: { ...wordsOf(page, true), ...stimuliOf(page, audio) },
  };
};
