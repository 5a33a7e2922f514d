import { expect, test } from 'vitest';
import { atLeast, atMost } from './benchmark.js';
import { formatTable } from './table.js';

test.each([
  [5, atLeast(3, 5), '| m | 5 x | 3 x | 5 x | aim |'],
  [4.321, atLeast(3, 5), '| m | 4.32 x | 3 x | 5 x | must |'],
  [2.9, atLeast(3, 5), '| m | 2.9 x | 3 x | 5 x | MISSED |'],
  [0.05, atMost(0.1), '| m | 0.05 x | 0.1 x |  | must |'],
  [1.1, atMost(1, 0.6), '| m | 1.1 x | 1 x | 0.6 x | MISSED |'],
  [NaN, atMost(1, 0.6), '| m | NaN x | 1 x | 0.6 x | MISSED |'],
  ['not measured', atMost(1), '| m | not measured | 1 x |  |  |'],
])('judges %s against %o', (value, target, line) => {
  const table = formatTable([{ measure: 'm', value, unit: 'x', target }]);
  expect(table.split('\n')[2]).toBe(line);
});
