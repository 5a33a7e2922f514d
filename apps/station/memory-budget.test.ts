import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeStoredSet } from '#formats';
import { prepareSet } from '#render';
import { noiseSet } from '../../packages/render/testing/reference.js';
import { scratchFolder } from '../../tests/support/cli.js';
import { MemoryBudget } from './memory-budget.js';
import { prepareFromDisk } from './set-on-disk.js';
import { trialOf } from './testing/test-server.js';

const buffersOf = ({ responses }) => responses.flat(2).map(({ buffer }) => Buffer.from(buffer));

test('a set read piece by piece equals one prepared whole, beyond the part read with its header', () => {
  const folder = scratchFolder();
  const set = noiseSet({ yawsDeg: Array.from({ length: 60 }, (_, i) => i), frames: 9000, tailFrames: 20000 });
  writeFileSync(join(folder, 'set'), encodeStoredSet(set));
  const [fromDisk, whole] = [prepareFromDisk(folder, 'set', 256), prepareSet(set, 256)];
  expect({ ...fromDisk, responses: [] }).toEqual({ ...whole, responses: [] });
  expect(Buffer.concat(buffersOf(fromDisk)).equals(Buffer.concat(buffersOf(whole)))).toBe(true);
});

test('a file that two trials share counts once', () => {
  const cacheFolder = scratchFolder();
  for (const name of 'abc') writeFileSync(join(cacheFolder, name), new Uint8Array(1000));
  const budget = new MemoryBudget(2500, { cacheFolder, blockFrames: 256 });
  const [ab, b, c] = [[['a'], ['b'], ['a']], [['b']], [['c']]].map((pairs) => trialOf(pairs));
  for (const trial of [ab, b, c]) budget.measure(trial);
  expect([budget.holds(ab, b), budget.holds(ab, c), budget.holds(b, c)]).toEqual([true, false, true]);
});
