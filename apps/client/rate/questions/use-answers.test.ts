import { expect, it } from 'vitest';
import { asNumber } from './use-answers.js';

it('reads a decimal point or comma, and takes no thousand for a whole 1', () => {
  expect(['7,5', '7.5', '-.5', '1,000', '7 h'].map((text) => asNumber(text))).toEqual([
    7.5,
    7.5,
    -0.5,
    1,
    '7 h',
  ]);
  expect(['1000', '27.0', '1,000', '2.000'].map((text) => asNumber(text, true))).toEqual([
    1000,
    27,
    '1,000',
    '2.000',
  ]);
});
