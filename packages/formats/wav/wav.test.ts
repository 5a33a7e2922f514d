import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError, Random } from '#base';
import { scratchFolder } from '../../../tests/support/cli.js';
import { describeWithReferenceData } from '../../../tests/support/reference-data.js';
import { writeFileAtomically } from '../files/writing.js';
import { fileOf, folderOf, markedWav } from '../testing/fixtures.js';
import { decodeWav } from './decode.js';
import { encodeWav, encodeWavHeader } from './encode.js';
import { readWavHeader } from './header.js';
import { readSignal, writeSignal } from './wav-file.js';

const ramps = (count, frames) => ({
  sampleRateHz: 44100,
  channels: Array.from({ length: count }, (_, c) =>
    Float32Array.from({ length: frames }, (_, n) => c + n / 1024),
  ),
});
const DATA_SIZE_AT = 54;

function withDataSize(size) {
  const bytes = Buffer.from(markedWav(1));
  bytes.writeUInt32LE(size, DATA_SIZE_AT);
  return bytes;
}

describe('WAV', () => {
  it('keeps 720 channels apart across blocks, on disk as in memory', async () => {
    const path = join(scratchFolder(), 'new folder', 'ü.wav');
    await writeSignal(path, ramps(720, 400));
    expect(readFileSync(path).equals(encodeWav(ramps(720, 400)))).toBe(true);
    const { channels } = await readSignal(path);
    expect(channels).toHaveLength(720);
    expect(channels.every((channel, c) => channel.every((x, n) => x === c + n / 1024))).toBe(true);
  });

  it.each([[[0]], [[]]])('skips a chunk of odd size with the padding %j', (padding) => {
    const plain = markedWav(0.5);
    const odd = Buffer.from('note\x03\0\0\0abc', 'latin1');
    const bytes = Buffer.concat([plain.subarray(0, 12), odd, Buffer.from(padding), plain.subarray(12)]);
    expect([...decodeWav(bytes).channels[1]]).toEqual([0.5, 0, 0, 0]);
  });

  it.each([0xffffffff, 0x7ffff000, 0x80000000, 0])(
    'reads to the end where a recorder left the size at %i',
    (size) => {
      expect([...decodeWav(withDataSize(size)).channels[0]]).toEqual([1, 0, 0, 0]);
    },
  );

  it('turns to RF64 above 4 GiB', () => {
    const header = encodeWavHeader(48000, 720, 2_000_000);
    const bytesAt = (offset, length) => header.subarray(offset, offset + length);
    expect(Buffer.from(header).toString('latin1', 0, 4)).toBe('RF64');
    expect(readWavHeader({ size: header.length + 5.76e9, bytesAt }).frames).toBe(2_000_000);
  });

  it.each([
    ['is empty', ''],
    ['announces 32 bytes of audio and holds 29', markedWav(1).subarray(0, -3)],
    ['announces 4000000000 bytes', withDataSize(4e9)],
    ['holds no samples', withDataSize(0).subarray(0, DATA_SIZE_AT + 4)],
    ['holds no samples', withDataSize(0).fill('LIST', DATA_SIZE_AT + 4)],
    ['a web page', '\n<!DOCTYPE html>'],
    ['no data chunk', markedWav(1).subarray(0, 40)],
    ['Sample 1 of channel 1 is NaN', markedWav(NaN)],
    ['is -Infinity', markedWav(-Infinity)],
    ['sample rate of 0 Hz', markedWav(1, { sampleRateHz: 0 })],
    ['MP3 file is damaged', 'ID3\x04 and so on'],
    ['CAF, not WAV', 'caff and so on'],
    ['Git LFS', 'version https://git-lfs.github.com/spec/v1'],
  ])('refuses with "%s" and the name', async (cause, contents) => {
    const file = fileOf('a.wav', contents);
    await expect(readSignal(file)).rejects.toMatchObject({
      problem: expect.stringContaining(cause),
      place: { file },
    });
  });

  it.each([
    ['Räume/SAAL 1.WAV', /Did you mean ".*Räume.Saal 1.wav"/],
    ['Räume\\Saal 1.wav', /Did you mean ".*Räume.Saal 1.wav"/],
    ['Ra\u0308ume/Saal 1.wav', /composed in another way/],
    ['Räume\tabla.wav', /backslash/],
  ])('reads the path %j, or says why it leads nowhere here', async (given, remedy) => {
    const folder = scratchFolder();
    await writeSignal(join(folder, 'Räume', 'Saal 1.wav'), ramps(1, 2));
    const read = readSignal(join(folder, given));
    if (existsSync(join(folder, given))) expect(await read).toEqual(ramps(1, 2));
    else await expect(read).rejects.toThrow(remedy);
  });

  it('refuses a missing file and a folder', async () => {
    await expect(readSignal(join(scratchFolder(), 'a.wav'))).rejects.toThrow('a.wav: There is no such file');
    await expect(readSignal(scratchFolder())).rejects.toThrow('a folder');
  });

  it('meets any damage with a signal or an InputError', () => {
    const random = new Random(1);
    for (let run = 0; run < 3000; run++) {
      const bytes = markedWav(1).slice(0, run % 3 ? undefined : random.below(90));
      for (let i = 0; i < 2; i++) bytes[random.below(60)] = random.below(256);
      try {
        expect(decodeWav(bytes).channels.flatMap((channel) => [...channel]).length).toBeLessThan(
          bytes.length,
        );
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});

describe('writeFileAtomically', () => {
  it('keeps every byte of a file that is flushed in several steps', async () => {
    const [path, bytes] = [join(folderOf({}), 'a'), randomBytes(5_000_001)];
    await writeFileAtomically(path, bytes);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  it('keeps the old file and leaves nothing behind when writing fails', async () => {
    const folder = folderOf({ a: 'old' });
    function* failing() {
      yield Buffer.from('new');
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    }
    await expect(writeFileAtomically(join(folder, 'a'), failing())).rejects.toThrow('the disk is full');
    await expect(writeFileAtomically(join(folder, 'a', 'b'), 'new')).rejects.toThrow(InputError);
    await expect(writeFileAtomically(folder, 'new')).rejects.toThrow('it is a folder');
    expect(readdirSync(folder)).toEqual(['a']);
    expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
  });
});

describeWithReferenceData('WAV against other programs', () => {
  const run = (line, ...rest) => execFileSync(line.split(' ')[0], [...line.split(' ').slice(1), ...rest]);

  it.each([
    '-e a-law',
    '-e mu-law',
    '-e unsigned -b 8',
    '-e signed -b 16 -B',
    '-e signed -b 24 -B',
    '-e signed -b 32',
    '-e float -b 64',
  ])('reads what sox writes with %s', async (encoding) => {
    const path = join(scratchFolder(), 'a.wav');
    run(`sox -V1 -R -r 8000 -n -c 2 ${encoding}`, path, ...'synth 1 sine 7.3 triangle 3.1'.split(' '));
    const expected = run('sox -V1', path, '-t', 'f64', '-');
    const { channels } = await readSignal(path);
    expect(channels[0]).toHaveLength(8000);
    const errors = channels.flatMap((ear, c) =>
      [...ear].map((x, n) => Math.abs(x - expected.readDoubleLE(16 * n + 8 * c))),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-7);
  });

  it('writes what ffmpeg reads, and reads its RF64 under the name BW64', () => {
    const path = fileOf('a.wav', encodeWav(ramps(2, 2)));
    expect([
      ...new Float32Array(new Uint8Array(run('ffmpeg -v error -i', path, '-f', 'f32le', '-')).buffer),
    ]).toEqual([0, 1, 1 / 1024, 1 + 1 / 1024]);
    run('ffmpeg -v error -i', path, ...'-c:a pcm_f32le -rf64 always'.split(' '), `${path}.wav`);
    const bytes = readFileSync(`${path}.wav`);
    bytes.write('BW64');
    expect(decodeWav(bytes)).toEqual(ramps(2, 2));
    // Into a pipe, it leaves the sizes at zero.
    const piped = run('ffmpeg -v quiet -i', path, ...'-c:a pcm_f32le -rf64 always -f wav -'.split(' '));
    expect(decodeWav(piped)).toEqual(ramps(2, 2));
  });
});
