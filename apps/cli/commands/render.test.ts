import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSignal, writeSignal } from '#formats';
import { convolutionErrorDb, mono, noise, noiseSet } from '../../../packages/render/testing/reference.js';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';

const set = noiseSet({ yawsDeg: [0, 90, 180, -90], frames: 12000 });
const x = noise(30000, 1);

async function folderWith(signal) {
  const cwd = scratchFolder();
  await writeSignal(join(cwd, 'set.wav'), { sampleRateHz: 48000, channels: set.own.flat() });
  await writeSignal(join(cwd, 'in.wav'), signal);
  const out = join(cwd, 'out.wav');
  return {
    cwd,
    out,
    render: (...more) => auralab(['render', 'set.wav', 'in.wav', '-o', 'out.wav', ...more], { cwd }),
  };
}

test('renders a fixed yaw, and a head trace', async () => {
  const { cwd, out, render } = await folderWith(mono(x));
  const { stdout } = await render('--yaw', '-80', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ sampleRate: 48000, length: 41999, channels: 2 });
  expect(convolutionErrorDb((await readSignal(out)).channels, x, set.own[3])).toBeLessThan(-100);

  writeFileSync(join(cwd, 'head.csv'), 'time_s,yaw_deg\n0,0\n0.3,90\n');
  await render('--head', 'head.csv', '--block', '64');
  const { channels } = await readSignal(out);
  expect(convolutionErrorDb(channels, x, set.own[0], 0, 14400)).toBeLessThan(-100);
  expect(convolutionErrorDb(channels, x, set.own[1], 14400 + 7200)).toBeLessThan(-100);
});

test('says when it mixes and resamples', async () => {
  const { render } = await folderWith({ sampleRateHz: 24000, channels: [x, x] });
  const { stdout, stderr } = await render('--json');
  expect(stderr).toMatch(/mixed to mono[^]*resampled from 24000 Hz/);
  expect(JSON.parse(stdout).length).toBe(71999);
});

test.each([
  [['--block', '100'], 'Use 64, 128'],
  [['--yaw', 'left'], '--yaw cannot be "left"'],
  [['--yaw', '3', '--head', 'head.csv'], 'cannot be used with'],
  [['--head', 'missing.csv'], 'missing.csv'],
])('refuses %j and writes nothing', async (flags, message) => {
  const { out, render } = await folderWith(mono(x));
  expect(await render(...flags)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(out)).toBe(false);
});
