import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBrirSet, readHrirSet, readSignal, writeSignal } from '#formats';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { midOf, siSdrDb, twoTalkers } from '../../../tests/support/talkers.js';
import { levelDb } from '../../dsp/testing/criteria.js';
import { setOf } from '../../dsp/testing/rooms.js';
import { impulse, largestDifference, monoSignal, noise } from '../../dsp/testing/signals.js';
import { findOperation, runOperation } from '../index.js';

const run = (name, inputs, parameters) =>
  runOperation(findOperation(name), inputs, parameters, { sampleRateHz: 16000, progress() {}, warn() {} });

const dataset = {
  ...setOf(
    [
      [impulse(8, 0), impulse(8, 0)],
      [impulse(8, 0), impulse(8, 4, 0.5)],
    ],
    16000,
  ),
  orientations: [0, -45].map((yawDeg) => ({ yawDeg, pitchDeg: 0 })),
};
const signals = [1, 2, 3].map((seed) =>
  monoSignal(
    noise(70000, seed).map((sample) => seed * sample),
    16000,
  ),
);

it('a scene has its signal-to-noise ratio, its sources on their sides, and is the sum of its parts', () => {
  const [all, target, rest] = ['all', 'target', 'rest'].map(
    (part) => run('scene', { signals, dataset }, { azimuthsDeg: [0, 45, 45], snrDb: -7, part }).channels,
  );
  const bothDb = ([left, right]) => levelDb([...left, ...right]);
  expect(bothDb(target) - bothDb(rest)).toBeCloseTo(-7, 4);
  expect(levelDb(rest[0]) - levelDb(rest[1])).toBeCloseTo(6.02, 2);
  expect(
    largestDifference(
      all[1],
      target[1].map((sample, i) => sample + rest[1][i]),
    ),
  ).toBeLessThan(1e-5);
  expect(() => run('scene', { signals, dataset }, { azimuthsDeg: [0, 45, -45] })).toThrow('-45° is 45° away');
  expect(() => run('scene', { signals, dataset }, { azimuthsDeg: [0] })).toThrow(
    '3 signal(s) and 1 azimuth(s)',
  );
});

it('the commands work from file to file as the operations do in memory, and ask for two ears', async () => {
  const cwd = scratchFolder();
  const mix = run('scene', { signals: signals.slice(0, 2), dataset }, { azimuthsDeg: [45, 0], snrDb: 20 });
  await writeSignal(join(cwd, 'mix.wav'), mix);
  await writeSignal(join(cwd, 'mono.wav'), signals[0]);
  const command = (line) => auralab(line.split(' '), { cwd });
  await command('separate mix.wav --itd -250 -o out.wav');
  const [written] = (await readSignal(join(cwd, 'out.wav'))).channels;
  expect(largestDifference(written, run('separate', { mix }, { itdUs: -250 }).channels[0])).toBe(0);
  const { sources } = JSON.parse((await command('locate mix.wav -o out.html --json')).stdout);
  expect(Math.abs(sources[0].itdUs + 250)).toBeLessThan(25);
  expect(readFileSync(join(cwd, 'out.html'), 'utf8')).toContain('Direction over time');
  const { code, stderr } = await command('separate mono.wav --itd 0 -o none.wav');
  expect([code, stderr, existsSync(join(cwd, 'none.wav'))]).toEqual([
    2,
    expect.stringMatching(/^mono.wav: Two ears are needed/),
    false,
  ]);
});

describeWithReferenceData('two real talkers', () => {
  it.each([
    ['ku100/HRIR_CIRC360.sofa', 0],
    ['ssr/hrirs_kemar.wav', 45],
  ])('through %s: the one at %d° gains 10 dB, and both are found within 10°', async (name, azimuthDeg) => {
    const path = referenceData('hrir', name);
    const [head, hrirs] = [await readBrirSet(path, { angles: 'source' }), await readHrirSet(path)];
    const inputs = { signals: await twoTalkers(referenceData(), head.sampleRateHz), dataset: head };
    const [mix, alone] = ['all', 'target'].map((part) =>
      run('scene', inputs, { azimuthsDeg: [azimuthDeg, 45 - azimuthDeg], part }),
    );
    const kept = (signal) => midOf(run('separate', { mix: signal }, { azimuthDeg }));
    expect(siSdrDb(kept(mix), midOf(alone)) - siSdrDb(midOf(mix), midOf(alone))).toBeGreaterThan(10);
    expect(Math.abs(levelDb(kept(alone)) - levelDb(midOf(alone)))).toBeLessThan(0.5);
    const found = run('locate', { mix, hrirs })
      .values.sources.map((each) => each.azimuthDeg)
      .sort((a, b) => a - b);
    expect(found.map((each, i) => Math.abs(each - 45 * i) < 10)).toEqual([true, true]);
  });
});
