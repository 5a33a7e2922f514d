import { expect, test } from 'vitest';
import { Random } from './random.js';

const draw = (random, count) => Array.from({ length: count }, () => random.normal());

test('a seed fixes the sequence, and another seed is uncorrelated with it', () => {
  const [a, again, b] = [1, 1, 2].map((seed) => draw(new Random(seed), 40_000));
  const meanProduct = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0) / x.length;
  expect(again).toEqual(a);
  expect(meanProduct(a, a)).toBeCloseTo(1, 1);
  expect(Math.abs(meanProduct(a, b))).toBeLessThan(4 / Math.sqrt(a.length));
});

test('the first shuffle of consecutive seeds gives every order equally often', () => {
  const counts = new Map();
  for (let seed = 0; seed < 24_000; seed++) {
    const order = new Random(seed).shuffled([...'abcd']).join('');
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  const chiSquare = [...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0);
  expect(counts.size).toBe(24);
  expect(chiSquare).toBeLessThan(49.7); // 99.9 % point of chi-square with 23 degrees of freedom
});
