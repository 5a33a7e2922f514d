import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { setOf } from '../../dsp/testing/rooms.js';
import { impulse } from '../../dsp/testing/signals.js';
import { dataset } from './dataset.js';

it.each([
  [true, 1],
  [false, 0],
])('warns when a WAV file loses the mark of a simulated room (%s)', async (simulated, count) => {
  const folder = await mkdtemp(join(tmpdir(), 'auralab-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const warnings = [];
  const set = { ...setOf([[impulse(8, 1), impulse(8, 2)]], 8000), simulated };
  await dataset.write(join(folder, 'room.wav'), set, (message) => warnings.push(message));
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('Write SOFA')));
});
