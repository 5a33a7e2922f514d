import { describe, expect, it } from 'vitest';
import { chiSquareUpper, fUpper, tQuantile } from '../distributions/tails.js';
import { wilcoxon } from './ranks.js';
import { shapiroWilk } from './shapiro.js';
import { summarise } from './summary.js';
import { adjusted } from './t-test.js';

describe('distributions', () => {
  it.each([0.01, 3, 400, 1e5])('meet the closed forms at %d', (x) => {
    expect(fUpper(x, 2, 20) / (1 + x / 10) ** -10).toBeCloseTo(1, 8);
    expect(chiSquareUpper(x / 100, 2) / Math.exp(-x / 200)).toBeCloseTo(1, 8);
    expect(tQuantile(Math.atan(1 / x) / Math.PI, 1) / x).toBeCloseTo(1, 8);
  });
});

describe('shapiroWilk', () => {
  // From shapiro.test(x[1:n]) in R 4.2.2. The sizes are those at which the approximation changes.
  const x = Float64Array.of(4.1, 9.3, 5.2, 4.9, 7.7, 1.2, 5.5, 6.1, 15, 5, 3.3, 8);
  it.each([
    [3, 0.900133155792, 0.385925679459],
    [4, 0.806202426752, 0.113816520035],
    [5, 0.900847589408, 0.414587897798],
    [6, 0.972117885785, 0.906347481332],
    [11, 0.875636488156, 0.0915481582322],
    [12, 0.900129717335, 0.159232043518],
  ])('agrees with R for %d values', (n, W, p) => {
    expect(shapiroWilk(x.subarray(0, n))).toEqual({ W: expect.closeTo(W, 8), p: expect.closeTo(p, 7) });
  });
});

it('gives both kinds of quartile', () => {
  expect(summarise(Float64Array.of(6, 1, NaN, 2, 5, 3, 4))).toMatchObject({
    n: 6,
    q1: 2.25,
    q3: 4.75,
    q1Itu: 2,
    q3Itu: 5,
  });
  expect(summarise(Float64Array.of(1, 2, 4, 8, 16))).toMatchObject({ q1Itu: 2, q3Itu: 8 });
});

it('counts the 2 of 32 sign patterns that are as extreme as five positive differences', () => {
  expect(wilcoxon(Float64Array.of(1, 2, 3, 4, 5))).toMatchObject({ V: 15, method: 'exact', p: 2 / 32 });
});

it('adjusts over the tests that have a p', () => {
  const { size, tests } = adjusted('', [{ p: 0.25 }, { p: null }, { p: 0.125 }, { p: 0.3125 }]);
  expect(size).toBe(3);
  expect(tests.map((test) => test.pHochberg)).toEqual([0.3125, null, 0.3125, 0.3125]);
  expect(tests.map((test) => test.pHolm)).toEqual([0.5, null, 0.375, 0.5]);
});
