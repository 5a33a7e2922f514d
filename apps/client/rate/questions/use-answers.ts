import { useEffect, useState } from 'react';
import type { Answer, Answers, Question } from '#study/protocol';
import { tidyAnswers } from '#study/tablet';
import { forgetEntries, loadEntries, saveEntries } from '../session/storage.js';

/** With a decimal point or comma. Anything else stays text, which is then refused as no number. */
const asNumber = (entry: Answer): Answer =>
  typeof entry === 'string' && /^[-+]?\d*[.,]?\d+$/.test(entry) ? Number(entry.replace(',', '.')) : entry;

/** What was entered on a page outlives a reload, but not the page. */
export function useAnswers(token: string, position: number, questions: Question[]) {
  const [entries, setEntries] = useState(() => loadEntries(token, position));
  useEffect(() => forgetEntries, []);
  useEffect(() => saveEntries(token, position, entries), [token, position, entries]);

  const answers: Answers = tidyAnswers(questions, entries);
  for (const { name, type } of questions)
    if ((type === 'number' || type === 'age') && name in answers) answers[name] = asNumber(answers[name]);
  const enter = (name: string, entry: Answer) => setEntries((before) => ({ ...before, [name]: entry }));
  return { entries, answers, enter };
}
