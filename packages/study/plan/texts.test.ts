import { expect, test } from 'vitest';
import { parseStudy } from '../file/parse-study.js';
import { textOf } from './texts.js';

function consents(keys) {
  const { study } = parseStudy(`{ title: T, method: category, condition: a.wav, ${keys} }`, 's.yaml', []);
  return [false, true].map((playsInPage) => textOf(study, { kind: 'consent' }, playsInPage));
}

test.each(['en', 'de'])('the default consent in %s names no tablet where the page plays', (language) => {
  expect(consents(`language: ${language}`).map((text) => /tablet/i.test(text))).toEqual([true, false]);
});

test('a study’s own consent stays as it is', () => {
  expect(consents('texts: { consent: Mine }')).toEqual(['Mine', 'Mine']);
});
