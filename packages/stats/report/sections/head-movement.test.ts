import { expect, it } from 'vitest';
import { headSentence, summariseYaw } from './head-movement.js';

const head = (shares) => ({
  participant: 'P01',
  yawShares: Array.from({ length: 360 }, (_, i) => shares[i - 180] ?? 0),
});

it('weights the percentiles of yaw by time', () => {
  expect(summariseYaw(head({ '-90': 0.02, '-30': 0.08, 10: 0.5, 11: 0.39, 45: 0.01 }))).toMatchObject({
    leastDeg: -90,
    lowDeg: -30,
    medianDeg: 10,
    highDeg: 11,
    greatestDeg: 45,
    frontShare: 0.5,
  });
});

it('claims movement only for those whose yaw changed', () => {
  expect(headSentence([head({ 0: 1 })])).toMatch(/^No head movement/);
  expect(headSentence([head({ 0: 1 }), head({ '-5': 0.5, 20: 0.5 })])).toMatch(
    /1 of 2 listeners.*spanned 25°/,
  );
});
