import { z } from 'zod';
import { type Page, PLACES } from '../pages/page.js';
import { child, fault, type Located, validate } from './located.js';
import { namedColumns, namedEntries } from './names.js';
import { questionKeys, readQuestion } from './questions.js';
import { markdown } from './settings.js';

export const pageKeys = z.strictObject({
  at: z.enum(PLACES).describe('Where the page comes.'),
  text: markdown.default('').describe('Markdown.'),
  questions: z
    .record(z.string(), questionKeys)
    .optional()
    .describe('By the name that the export gives them.'),
});

export function readPages(node: Located | undefined): Page[] {
  const asked = new Set<string>();
  return namedEntries(node, 'page').map(([name, page]) => {
    const { at, text } = validate(pageKeys, page, `pages.${name}`);
    const questions = namedColumns(child(page, 'questions'), 'question').map(([key, question]) => {
      if (asked.has(key)) throw fault(question, `Two questions are named "${key}".`, 'Rename one.');
      asked.add(key);
      return readQuestion(key, question);
    });
    if (!text.trim() && questions.length === 0)
      throw fault(page, `The page "${name}" is empty.`, 'Give it a "text" or "questions".');
    return { name, at, text, questions };
  });
}
