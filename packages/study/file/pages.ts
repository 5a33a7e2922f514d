import { z } from 'zod';
import { type Page, PLACES } from '../pages/page.js';
import { partsOf, type Study } from '../study.js';
import { child, fault, type Located, validate } from './located.js';
import { namedColumns, namedEntries } from './names.js';
import type { PartContext } from './part.js';
import { questionKeys, readQuestion } from './questions.js';
import { readDirect } from './recipe.js';
import { pagesIn } from './sequence.js';
import { markdown, minimumS } from './settings.js';

export const pageKeys = z.strictObject({
  at: z.enum(PLACES).optional().describe('Where the page comes, unless the sequence names it.'),
  text: markdown.default('').describe('Markdown.'),
  questions: z
    .record(z.string(), questionKeys)
    .optional()
    .describe('By the name that the export gives them.'),
  minimumS: minimumS.optional(),
  volume: z
    .unknown()
    .optional()
    .describe('A signal to set the volume by, where the rating page makes the sound.'),
});

export function readPages(node: Located | undefined, context: PartContext): Page[] {
  const asked = new Set<string>();
  return namedEntries(node, 'page').map(([name, page]) => {
    const given = validate(pageKeys, page, `pages.${name}`);
    const questions = namedColumns(child(page, 'questions'), 'question').map(([key, question]) => {
      if (asked.has(key)) throw fault(question, `Two questions are named "${key}".`, 'Rename one.');
      asked.add(key);
      return readQuestion(key, question);
    });
    const signal = child(page, 'volume');
    if (!given.text.trim() && questions.length === 0 && !signal)
      throw fault(page, `The page "${name}" is empty.`, 'Give it "text", "questions" or "volume".');
    if (signal && questions.length > 0)
      throw fault(
        page,
        `The page "${name}" is left out in a listening room, and its questions with it.`,
        'Give "volume" a page of its own.',
      );
    return {
      name,
      ...given,
      questions,
      volume: signal && context.stimuli.indexOf(readDirect(signal, context)),
    };
  });
}

/** A page that would never show is a mistake. */
export function checkPlaces(study: Study, node: Located): void {
  const named = study.sequence ? pagesIn(study.sequence) : [];
  const hasBlocks = partsOf(study).some(({ blocks }) => blocks);
  for (const [index, { name, at }] of (study.pages ?? []).entries()) {
    const page = child(node, name) ?? node;
    if (!at && !named.includes(index))
      throw fault(
        page,
        `The page "${name}" has no place.`,
        `Give it "at" (${PLACES.join(', ')}), or name it in "sequence".`,
      );
    if (!hasBlocks && (at === 'between-blocks' || at === 'after-each-block'))
      throw fault(
        page,
        `The page "${name}" comes ${at}, and there are no blocks.`,
        'Add "blocks", or move it.',
      );
  }
}
