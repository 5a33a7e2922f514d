import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeWav, writeSignal } from '#formats';
import { scratchFolder } from '../../tests/support/cli.js';
import { readHeadphones } from './headphones.js';

async function read(...channels) {
  const file = join(scratchFolder(), 'phones.wav');
  await writeSignal(file, { sampleRateHz: 48000, channels: channels.map((taps) => Float32Array.from(taps)) });
  return readHeadphones(file);
}

test('the louder ear peaks at 0 dB, and the balance stays', async () => {
  // 1 - z^-2 has a gain of 2 at a quarter of the rate.
  const { name, wav } = await read([1, 0, 0], [4, 0, -4]);
  expect(name).toBe('phones.wav');
  expect(decodeWav(wav).channels.map((taps) => [...taps])).toEqual([
    [0.125, 0, 0],
    [0.5, 0, -0.5],
  ]);
});

test.each([
  ['3 channels', [[1], [1], [1]]],
  ['32769 taps', [new Float32Array(32769).fill(1)]],
  ['silent for an ear', [[1], [0]]],
])('a filter is refused: %s', async (text, channels) => {
  await expect(read(...channels)).rejects.toThrow(new RegExp(`phones.wav: .*${text}`));
});
