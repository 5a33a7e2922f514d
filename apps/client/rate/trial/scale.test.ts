import { describe, expect, it } from 'vitest';
import { gradeAfterKey, gradeAt } from './scale.js';

const impairment = { min: 1, max: 5, decimals: 1, largeStep: 1 };
const quality = { min: 0, max: 100, decimals: 0, largeStep: 10 };

describe('gradeAt', () => {
  it('gives the end grade anywhere past an end', () => {
    expect([-0.2, 0, 0.337, 1, 1.04].map((at) => gradeAt(quality, at))).toEqual([0, 0, 34, 100, 100]);
  });
});

describe('gradeAfterKey', () => {
  it('walks the five-grade scale in exact tenths', () => {
    let grade = 5;
    for (let tenths = 49; tenths >= 10; tenths--) {
      grade = gradeAfterKey(impairment, grade, 'ArrowDown');
      expect(grade).toBe(tenths / 10);
    }
    expect(gradeAfterKey(impairment, grade, 'ArrowDown')).toBe(1);
  });

  it('starts an unrated slider from the middle, and leaves other keys alone', () => {
    const keys = ['ArrowUp', 'PageDown', 'End', 'Home', 'ArrowLeft'];
    expect(keys.map((key) => gradeAfterKey(quality, null, key))).toEqual([51, 40, 100, 0, undefined]);
  });
});
