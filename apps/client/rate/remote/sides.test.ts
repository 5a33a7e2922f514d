import { expect, test } from 'vitest';
import { Random } from '#base';
import { drawSides, verdictOf } from './sides.js';

test('there are 15 + 20 + 15 orders, each with both sides twice or more', () => {
  const random = new Random('sides');
  const orders = new Set(Array.from({ length: 1000 }, () => drawSides(() => random.below(100) / 100).join()));
  expect(orders.size).toBe(50);
  for (const order of orders) expect(order).toMatch(/^(?=.*left.*left)(?=.*right.*right)/);
});

test.each([
  ['LLRLRR', 'passed'],
  ['RRLRLL', 'swapped'],
  ['BBBBBB', 'mono'],
  ['LLLLLL', 'wrong'],
  ['LLRLRB', 'wrong'],
])('for LLRLRR, the answers %s are %s', (answers, verdict) => {
  const sides = (letters) => [...letters].map((letter) => ({ L: 'left', R: 'right', B: 'both' })[letter]);
  expect(verdictOf(sides('LLRLRR'), sides(answers))).toBe(verdict);
});
