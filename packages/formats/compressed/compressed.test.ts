import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { encodeWav, readBrirSet, readSignal } from '#formats';
import { scratchFolder } from '../../../tests/support/cli.js';
import { findTool } from '../../../tests/support/tools.js';
import { fileOf } from '../testing/fixtures.js';

const ffmpeg = findTool('ffmpeg');
const FRAMES = 30_011;
const tone = (hz) =>
  Float32Array.from(
    { length: FRAMES },
    (_, i) => Math.round(16_000 * Math.sin((2 * Math.PI * hz * i) / 44_100)) / 32_768,
  );

function encoded(name, channels, flags = [], folder = scratchFolder()) {
  const source = fileOf('in.wav', encodeWav({ sampleRateHz: 44_100, channels }));
  execFileSync(ffmpeg, ['-v', 'error', '-i', source, ...flags, join(folder, name)]);
  return join(folder, name);
}

const energy = (samples) => samples.reduce((sum, x) => sum + x * x, 0);
const errorDb = (got, wanted) => 10 * Math.log10(energy(got.map((x, i) => x - wanted[i])) / energy(wanted));

describe.skipIf(!ffmpeg)('compressed audio', () => {
  it.each([
    ['a.flac', [440, 1000], ['-sample_fmt', 's16'], -Infinity],
    ['a.flac', [440, 700, 1000, 50, 60, 70], ['-sample_fmt', 's32'], -Infinity],
    ['a.oga', [440], ['-c:a', 'flac'], -Infinity],
    ['a.ogg', [440, 1000], ['-q:a', '6'], -25],
    ['a.mp3', [440, 1000], ['-b:a', '320k'], -25],
    ['a.mp3', [440, 440], ['-b:a', '320k'], -25],
    ['a.mp3', [440], ['-b:a', '320k'], -25],
  ])('reads %s of %j Hz with its length and no delay', async (name, tonesHz, flags, limitDb) => {
    const channels = tonesHz.map(tone);
    const warn = vi.fn();
    const signal = await readSignal(encoded(name, channels, flags), warn);
    expect(signal.sampleRateHz).toBe(44_100);
    expect(signal.channels.map(({ length }) => length)).toEqual(channels.map(() => FRAMES));
    signal.channels.forEach((got, c) => expect(errorDb(got, channels[c])).toBeLessThanOrEqual(limitDb));
    expect(warn.mock.calls.join().includes('lossy')).toBe(limitDb > -Infinity);
  });

  it.each(['a.flac', 'a.ogg', 'a.mp3'])('refuses %s that is cut short', async (name) => {
    const path = encoded(name, [tone(440)]);
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.subarray(0, Math.floor(0.8 * bytes.length)));
    await expect(readSignal(path)).rejects.toThrow(/a\.\w+: .*cut short/);
  });

  it('names Opus', async () => {
    await expect(readSignal(encoded('a.opus', [tone(440)]))).rejects.toThrow('holds Opus');
  });

  it('says once that a set is lossy', async () => {
    const folder = scratchFolder();
    const file = encoded('az_0.mp3', [tone(440), tone(440)], [], folder);
    writeFileSync(join(folder, 'az_30.mp3'), readFileSync(file));
    for (const path of [file, folder]) {
      const warn = vi.fn();
      await readBrirSet(path, { warn });
      expect(warn.mock.calls).toEqual([[expect.stringContaining('az_0.mp3 is lossy MP3')]]);
    }
  });

  it('reads a folder of FLAC files as a set', async () => {
    const folder = scratchFolder();
    for (const name of ['az_0.flac', 'az_30.flac']) encoded(name, [tone(440), tone(440)], [], folder);
    expect((await readBrirSet(folder)).orientations.map(({ yawDeg }) => yawDeg)).toEqual([0, 30]);
  });
});
