import { InputError } from '#base';
import { fault, type Located } from '../file/located.js';
import { expandStudy, type ParsedStudy } from '../file/parse-study.js';
import type { OperationSchema } from '../file/recipe.js';
import { languageOf, languages } from '../languages/index.js';
import type { AudioFile } from './audio-files.js';
import { parseConfig } from './config-text.js';
import { type LeftOutPage, Notices } from './notices.js';
import { PageList } from './page-list.js';
import { Section } from './section.js';
import { locatedOf, Traced, type Value, yamlOf } from './tree.js';

export interface ConvertedConfig extends ParsedStudy {
  /** The study as a study file, with the notices as its opening comment. */
  source: string;
  /** Where the study differs from the config. They also lead the `warnings`. */
  notices: string[];
  leftOut: LeftOutPage[];
}

export interface Conversion {
  operations: readonly OperationSchema[];
  /** What the study is to call each file. Without it, the config's paths stay. */
  locate?(files: AudioFile[]): string[];
}

const MOST_TITLE_CHARACTERS = 200;
/** They set up webMUSHRA's own player and server. */
const TECHNICAL_KEYS = ['bufferSize', 'stopOnErrors', 'remoteService'];

/** Reads a webMUSHRA config's text. It touches no audio. A fault is an `InputError` with `file` and its line. */
export function convertWebMushra(text: string, file: string, conversion: Conversion): ConvertedConfig {
  try {
    return convert(text, conversion);
  } catch (error) {
    throw error instanceof InputError ? error.at({ file, line: 1 }) : error;
  }
}

function convert(text: string, { operations, locate }: Conversion): ConvertedConfig {
  const notices = new Notices();
  const root = parseConfig(text, (key, line) =>
    notices.add(`"${key}" is given again on line ${line}, and that value is used.`),
  );
  if (!(root.value instanceof Map))
    throw fault(root, 'This is not a webMUSHRA config.', 'Give a YAML file with "testname" and "pages".');
  const config = new Section(root, notices);
  const [name, id] = [config.plainText('testname'), config.text('testId')];
  const language = languageIn(config);
  config.lacks('showButtonPreviousPage', 'an answer cannot be changed once it is given');
  const technical = TECHNICAL_KEYS.filter((key) => config.get(key)).map((key) => `"${key}"`);
  if (technical.length > 0) config.note(`Not needed here: ${technical.join(', ')}.`);

  const files: Traced[] = [];
  const list = new PageList(notices, languageOf(language), (node) => {
    if (typeof node.value !== 'string')
      throw fault(node, 'This is no path.', 'Give the path of one audio file.');
    return files[files.push(new Traced(node.value.trim(), node.line)) - 1];
  });
  const sequence = list.read(config.need('pages', 'a list of pages'));
  config.close();
  locate?.(files.map(({ value, line }) => ({ path: String(value), line }))).forEach((path, i) => {
    files[i].value = path;
  });

  const { texts, pages, gainDb } = list.texts;
  const study: Located = locatedOf({
    title: (name || id || 'webMUSHRA study').slice(0, MOST_TITLE_CHARACTERS),
    language,
    playback: { matchLoudness: false, gainDb },
    breaks: { everyTrials: 0 },
    texts: { ...texts, instructions: '' },
    pages: pages.size > 0 ? pages : undefined,
    ...list.parts.keys([...pages.keys()]),
    sequence,
  } satisfies Value);
  const parsed = expandStudy(study, operations);
  const sentences = notices.sentences();
  return {
    ...parsed,
    warnings: [...sentences, ...parsed.warnings],
    source: yamlOf(study, [
      'Imported from webMUSHRA. It differs from its config here:',
      ...sentences.map((each) => `- ${each}`),
    ]),
    notices: sentences,
    leftOut: notices.leftOut,
  };
}

function languageIn(config: Section): string | undefined {
  const language = config.text('language')?.toLowerCase();
  if (language === undefined || Object.hasOwn(languages, language)) return language;
  config.note(`Auralab has no language "${language}", so its buttons and scales are in English.`);
  return undefined;
}
