import { expect, it } from 'vitest';
import { parseTyped } from './schema.js';

it('reads a typed list of numbers as people write them', () => {
  expect(parseTyped('+30, -30, .5, 1e3, left', { type: 'array' })).toEqual([30, -30, 0.5, 1000, 'left']);
});
