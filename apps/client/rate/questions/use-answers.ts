import { useEffect, useState } from 'react';
import type { Answer, Answers, Question } from '#study/protocol';
import { tidyAnswers } from '#study/tablet';
import { loadEntries, saveEntries } from '../session/storage.js';

/** With a decimal point or comma. Anything else stays text, which is then refused as no number. */
export function asNumber(entry: Answer, whole = false): Answer {
  if (typeof entry !== 'string' || !/^[-+]?\d*[.,]?\d+$/.test(entry)) return entry;
  // "1,000" would pass as the whole number 1.
  return whole && /[.,]\d{3}$/.test(entry) ? entry : Number(entry.replace(',', '.'));
}

/** What was entered on a page outlives a reload and a pause. The session forgets it at its next step. */
export function useAnswers(token: string, position: number, questions: Question[]) {
  const [entries, setEntries] = useState(() => loadEntries(token, position));

  useEffect(() => saveEntries(token, position, entries), [token, position, entries]);

  const answers: Answers = tidyAnswers(questions, entries);
  for (const { name, type, whole } of questions)
    if ((type === 'number' || type === 'age') && name in answers)
      answers[name] = asNumber(answers[name], whole);
  const enter = (name: string, entry: Answer) => setEntries((before) => ({ ...before, [name]: entry }));
  return { entries, answers, enter };
}
