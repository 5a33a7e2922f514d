import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { peakOf } from '#dsp';
import { readBrirSet, readSignal, writeBrirSet } from '#formats';
import { decayingPair, setOf } from '../../../packages/dsp/testing/rooms.js';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';

const inFolder = (cwd) => (line) => auralab(line.split(' '), { cwd });

it('makes a signal and its anchor', async () => {
  const folder = scratchFolder();
  const run = inFolder(folder);
  await run('generate drums --rate 16000 -o drums.wav');
  const { stdout } = await run('lowpass --signal drums.wav --cutoff 3500 -o anchor.wav --json');
  expect(JSON.parse(stdout)).toMatchObject({
    sampleRate: 16000,
    length: 48000,
    parameters: { cutoffHz: 3500 },
  });
  expect((await readSignal(join(folder, 'anchor.wav'))).channels[0]).toHaveLength(48000);
});

it('simulates a room, synthesizes from it, and names the file that it cannot use', async () => {
  const folder = scratchFolder();
  const run = inFolder(folder);
  await run('simulate office --yaw-step 90 --decay-time 0.3 --rate 16000 -o room.sofa');
  const synthesize = 'synthesize --model late --measured room.sofa -o late.sofa --mixing-time';
  const refused = await run(`${synthesize} 900`);
  expect([refused.code, readdirSync(folder)]).toEqual([2, ['room.sofa']]);
  expect(refused.stderr).toMatch(/^room\.sofa: A mixing time of 900 ms/);

  const { stdout } = await run(`${synthesize} 40 --no-coherence --drop-early --bands 8 --json`);
  expect(JSON.parse(stdout).parameters).toMatchObject({
    mixingTimeMs: 40,
    coherence: false,
    bands: 8,
    seed: 1,
  });
  const late = await readBrirSet(join(folder, 'late.sofa'));
  expect(late).toMatchObject({ kind: 'sbrir', simulated: true, sampleRateHz: 16000 });
  expect(peakOf([late.own[0][0].subarray(0, 640)])).toBe(0);
});

it.each([
  ['generate -o a.wav', '--kind is missing'],
  ['generate drums -o a.mp3', 'written as .wav'],
  ['simulate --yaw-step wide -o a.sofa', '--yaw-step cannot be "wide"'],
  ['synthesize --model late -o a.sofa', '--measured is missing'],
  ['mono --dataset none.sofa -o a.sofa', 'none.sofa'],
  [`criteria ${'x'.repeat(300)}`, 'There is no such file'],
])('refuses "%s"', async (line, message) => {
  const { code, stdout, stderr } = await inFolder(scratchFolder())(line);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});

it('analyses a room, edits its file, and synthesizes from the file alone', async () => {
  const folder = scratchFolder();
  const run = inFolder(folder);
  const pair = decayingPair({ rateHz: 8000, decayS: 0.2 }).map((ear) => ear.slice(0, 2400));
  await writeBrirSet(join(folder, 'room.wav'), setOf([pair], 8000));
  await run('analyze --brir room.wav -o room.json');
  await run('edit-room room.json --drr 3 -o near.json');
  const { stderr } = await run(
    'synthesize near.json --model full --yaw-step 120 --pitch-range 10 -o full.sofa',
  );
  expect(stderr).toContain('rigid sphere');
  const full = await readBrirSet(join(folder, 'full.sofa'));
  expect(full).toMatchObject({ kind: 'sbrir', sampleRateHz: 8000 });
  const pitches = full.orientations.map(({ pitchDeg }) => Math.round(pitchDeg) + 0);
  expect(pitches.sort((a, b) => a - b)).toEqual([-10, -10, -10, 0, 0, 0, 10, 10, 10]);
});
