import { expect, test } from 'vitest';
import { preparedBytes, prepareSet } from '../index.js';
import { noiseSet } from '../testing/reference.js';

test.each([
  [48000, 256, 96000, 0],
  [48000, 64, 7680, 88320],
  [44100, 1024, 500, 30000],
  [96000, 128, 100, 0],
])('is a tight bound at %i Hz, block %i, %i own and %i shared frames', (rate, blockFrames, own, shared) => {
  const set = noiseSet({ yawsDeg: [0, 10, 20], frames: own, tailFrames: shared, sampleRateHz: rate });
  const partitions = new Set(prepareSet(set, blockFrames).responses.flat(2));
  const taken = [...partitions].reduce((sum, partition) => sum + partition.byteLength, 0);
  const bound = preparedBytes({
    sampleRateHz: rate,
    blockFrames,
    responseFrames: own + shared,
    ownFrames: own,
    orientations: 3,
  });
  expect(bound).toBeGreaterThanOrEqual(taken);
  expect(bound).toBeLessThan(1.1 * taken);
});
