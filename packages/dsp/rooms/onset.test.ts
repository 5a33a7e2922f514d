import { expect, it } from 'vitest';
import { impulse } from '../testing/signals.js';
import { onsetFrame } from './onset.js';

it('takes the earlier ear, unless it is more than 20 dB below the peak', () => {
  expect(onsetFrame([impulse(100, 50), impulse(100, 30, -0.11)])).toBe(30);
  expect(onsetFrame([impulse(100, 50), impulse(100, 30, 0.09)])).toBe(50);
});
