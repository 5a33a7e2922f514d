import { basename, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../tests/support/cli.js';
import { folderOf, markedSet, markedWav, marksOf } from '../testing/fixtures.js';
import { readSignal } from '../wav/wav-file.js';
import { anglesInNames } from './name-angles.js';
import { readBrirSet, writeBrirSet } from './set-file.js';
import { filesOfSet } from './set-files.js';
import { decodeStoredSet, encodeStoredSet } from './stored-set.js';

const namesOf = (stems) => stems.split('|').map((stem) => `${stem}.wav`);

describe('anglesInNames', () => {
  it.each([
    ['r_0_68s_-10deg_16k|r_0_68s_0deg_16k|r_0_68s_10deg_16k', [-10, 0, 10]],
    ['P1_A+30|P1_A-30', [30, -30]],
    ['az-000|az-015|az-345', [0, 15, 345]],
    ['az--15|az-0|az-15', [-15, 0, 15]],
    ['az-15|az0|az15', [-15, 0, 15]],
    ['az_-10|az_-20', [-10, -20]],
    ['-10|-20', [-10, -20]],
    ['Hall 2 - 7.5°|hall 2 - −22,5°|Hall 2 - 15°', [7.5, -22.5, 15]],
    ['2024-05-01-030-el0|2024-05-01-060-el0', [30, 60]],
    ['hall2.030|hall2.060|hall2.330', [30, 60, 330]],
    ['az_2.25|az_2.75', [2.25, 2.75]],
  ])('reads %s', (stems, angles) => expect(anglesInNames(namesOf(stems))).toEqual(angles));

  it.each([
    ['L30|R30', 'more than a number'],
    ['az0_el0|az5_el10', '2 numbers vary'],
    ['az5|az05', 'No number varies'],
    ['ir_44100|ir_48000', 'no angle'],
  ])('refuses %s', (stems, cause) => expect(() => anglesInNames(namesOf(stems))).toThrow(cause));
});

describe('a folder', () => {
  const three = { 'a0.wav': markedWav(1), 'a90.WAV': markedWav(2), 'a135.wav': markedWav(3) };

  it.each([
    [{}, '0,1 90,2 135,3'],
    [{ clockwise: true }, '-135,3 -90,2 0,1'],
    [{ angles: 'source', frontDeg: 90 }, '-45,3 0,2 90,1'],
    [{ angles: 'source', clockwise: true, frontDeg: 90 }, '-90,1 0,2 45,3'],
  ])('is oriented by %j', async (options, expected) => {
    expect(marksOf(await readBrirSet(folderOf(three), options)).join(' ')).toBe(expected);
  });

  it('passes over stray files', async () => {
    const folder = folderOf({ ...three, '._a0.wav': 'x', 'readme.txt': 'x', 'headphones.wav': 'x' });
    expect((await filesOfSet(folder)).map((file) => basename(file))).toEqual([
      'a0.wav',
      'a135.wav',
      'a90.WAV',
    ]);
  });

  it('drops repeats and pads, and says so', async () => {
    const warn = vi.fn();
    const files = { '0.wav': markedWav(1), '360.wav': markedWav(2), '-180.wav': markedWav(3) };
    const set = await readBrirSet(folderOf({ ...files, '180.wav': markedWav(4, { frames: 6 }) }), { warn });
    expect(marksOf(set).join(' ')).toBe('0,1 180,4');
    expect([...set.own[0][1]]).toEqual([1, 0, 0, 0, 0, 0]);
    expect(warn.mock.calls.join()).toMatch(/-180.wav, 360.wav.*Padded.*0.wav/);
  });

  it.each([
    [{ ...three, 'a5.wav': markedWav(1, { sampleRateHz: 44100 }) }, 'a5.wav: Its sample rate is 44100 Hz'],
    [{ '0.wav': markedWav(0), '5.wav': markedWav(0) }, 'All its samples are zero'],
    [{ 'readme.txt': 'x' }, 'no WAV or SOFA'],
  ])('is refused (%#)', async (files, cause) => {
    await expect(readBrirSet(folderOf(files))).rejects.toThrow(cause);
  });
});

describe('a SoundScape Renderer WAV', () => {
  async function written(yawsDeg) {
    const [path, warn] = [join(scratchFolder(), 'set.wav'), vi.fn()];
    await writeBrirSet(path, markedSet(yawsDeg), { warn });
    const { channels } = await readSignal(path);
    return { path, warn, channels, marks: channels.map((channel) => channel[0]) };
  }

  it('starts at the front and turns left', async () => {
    const { path, warn, channels, marks } = await written([-90, 0, 90, 180]);
    expect(marks).toEqual([2, -2, 3, -3, 4, -4, 1, -1]);
    expect([...channels[1].subarray(3)]).toEqual([-0.5, -0.25]);
    expect(warn).not.toHaveBeenCalled();
    expect(marksOf(await readBrirSet(path)).join(' ')).toBe('-90,1 0,2 90,3 180,4');
  });

  it('is filled from a partial circle', async () => {
    const { warn, marks } = await written([-72, 0, 72]);
    expect(marks).toEqual([2, -2, 3, -3, 3, -3, 1, -1, 1, -1]);
    expect(warn).toHaveBeenCalledOnce();
  });
});

describe('the stored form', () => {
  const set = markedSet([-30, 0]);

  it('has the layout of version 1', () => {
    const json =
      '{"kind":"sbrir","simulated":true,"sampleRateHz":44100,"orientations":[{"yawDeg":-30,"pitchDeg":0},' +
      '{"yawDeg":0,"pitchDeg":0}],"ownFrames":3,"tailFrames":2}';
    const samples = Float32Array.of(
      1,
      0.1,
      0.2,
      -1,
      0.3,
      0.4,
      2,
      0.1,
      0.2,
      -2,
      0.3,
      0.4,
      0.5,
      0.25,
      -0.5,
      -0.25,
    );
    const head = Buffer.from(`AURALSET\x01\0\0\0\xa0\0\0\0${json.padEnd(160)}`, 'latin1');
    const bytes = Buffer.concat([head, Buffer.from(samples.buffer)]);
    expect(Buffer.from(encodeStoredSet(set))).toEqual(bytes);
    expect(decodeStoredSet(bytes)).toEqual(set);
  });

  it('is viewed in place, or copied if misaligned', () => {
    const bytes = encodeStoredSet(set);
    expect(decodeStoredSet(bytes).own[1][0].buffer).toBe(bytes.buffer);
    expect(decodeStoredSet(Buffer.concat([Buffer.of(0), bytes]).subarray(1))).toEqual(set);
  });

  it('is refused when newer or cut short', () => {
    expect(() => decodeStoredSet(encodeStoredSet(set).with(8, 2))).toThrow('newer version');
    expect(() => decodeStoredSet(encodeStoredSet(set).subarray(0, -4))).toThrow('damaged');
  });
});
