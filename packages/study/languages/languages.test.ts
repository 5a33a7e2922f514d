import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseStudy } from '../file/parse-study.js';
import { procedureOf } from '../methods/index.js';
import { languages } from './index.js';

/** The words replaced by their form: a text, an empty one, or a function of so many arguments. */
function formOf(value) {
  if (typeof value === 'function') return `function of ${value.length}`;
  if (typeof value === 'string') return value ? 'text' : 'empty';
  return value && Object.fromEntries(Object.entries(value).map(([key, each]) => [key, formOf(each)]));
}

test('every language file is listed, and has every key', () => {
  const files = readdirSync(import.meta.dirname).filter((name) => !/^index|test/.test(name));
  expect(files.toSorted()).toEqual(
    Object.keys(languages)
      .map((tag) => `${tag}.ts`)
      .toSorted(),
  );
  for (const language of Object.values(languages)) expect(formOf(language)).toEqual(formOf(languages.en));
});

test('the language gives the default texts and labels, and a study can replace both', () => {
  const studyOf = (keys) =>
    parseStudy(`{ title: T, language: de, reference: r, condition: c, ${keys} }`, 'study.yaml', []).study;
  const study = studyOf('method: mushra, texts: { end: Fertig }');
  expect(study.texts).toMatchObject({
    consent: expect.stringContaining('freiwillig'),
    question: expect.stringContaining('Klang'),
    end: 'Fertig',
  });
  expect(procedureOf(study).page.bands[0]).toBe('Exzellent');
  expect(procedureOf(study).labels(2)).toEqual(['Referenz', 'A']);
  expect(procedureOf(studyOf('method: mushra, mushra: { labels: [nah, fern] }')).page.bands).toEqual([
    'nah',
    'fern',
  ]);
  const { marks } = procedureOf(studyOf('method: abchr, abchr: { labels: [a, b, c, d, e] }')).page;
  expect(marks.map(({ value, label }) => value + label)).toEqual(['5a', '4b', '3c', '2d', '1e']);
});
