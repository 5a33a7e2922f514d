import { expect, test } from 'vitest';
import { Monitor } from './monitor.js';

/** Each run is a value for both ears, and a number of frames. */
const sound = (...runs) =>
  Buffer.from(Float32Array.from(runs.flatMap(([value, frames]) => Array(2 * frames).fill(value))).buffer);

test('counts the gaps after the first sound, however the bytes are cut', () => {
  const bytes = sound([0, 500], [0.5, 100], [0, 2], [0.5, 100], [0, 64], [0.5, 100], [0, 256]);
  const monitor = new Monitor();
  for (let at = 0; at < bytes.length; at += 37) monitor.add(bytes.subarray(at, at + 37));
  expect(monitor).toMatchObject({ frames: 622, gaps: 2, gapFrames: 320, latest: 0.5 });
});

test('takes neither a gap nor rounding for a change', async () => {
  const monitor = new Monitor();
  monitor.add(sound([0.5, 10]));
  const change = monitor.nextChangeMs();
  monitor.add(sound([0, 100], [0.50001, 10]));
  const beforeMs = performance.now();
  monitor.add(sound([0.49, 1]));
  expect(await change).toBeGreaterThanOrEqual(beforeMs);
});
