import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { readBrirSet } from '#formats';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';
import { hasVirtualSound, startVirtualSound } from '../../../tests/support/virtual-sound.js';
import { end } from '../../../tests/support/waiting.js';
import { errorDb, peakAt } from './testing/response-error.js';

const RATE_HZ = 48_000;
/** For each ear, the gain at each delay in frames. */
const FILTER = [
  { 0: 0.6, 1: 0.3, 400: -0.25, 2000: 0.1 },
  { 23: 0.3, 25: -0.1, 777: 0.2 },
];

/** A sink of four channels, whose inputs hear its outputs. What sounds on 1 comes back on 2 and 3 through the filter. */
async function wireFilter({ env }) {
  const map = 'front-left,front-right,rear-left,rear-right';
  const sink = [
    'sink_name=quad',
    `rate=${RATE_HZ}`,
    'format=float32le',
    'channels=4',
    `channel_map=${map}`,
    'norewinds=1',
  ];
  await promisify(execFile)('pactl', ['load-module', 'module-null-sink', ...sink], { env });
  const format = ['--format=float32le', `--rate=${RATE_HZ}`, '--channels=4', `--channel-map=${map}`, '--raw'];
  const recorder = spawn('parec', ['--device=quad.monitor', '--latency-msec=20', ...format], { env });
  const player = spawn('pacat', ['--device=quad', '--latency-msec=300', ...format], { env });
  player.stdin.on('error', () => {});
  onTestFinished(() => Promise.all([end(recorder), end(player)]));
  const taps = FILTER.map((ear) => Object.entries(ear).map(([delay, gain]) => [Number(delay), gain]));
  const past = new Float32Array(4096);
  let [frame, rest] = [0, Buffer.alloc(0)];
  recorder.stdout.on('data', (piece) => {
    const bytes = Buffer.concat([rest, piece]);
    const sound = new Float32Array(4 * Math.floor(bytes.length / 16));
    rest = bytes.subarray(sound.byteLength);
    for (let i = 0; i < sound.length; i += 4, frame++) {
      past[frame & 4095] = bytes.readFloatLE(4 * i);
      for (const side of [0, 1])
        for (const [delay, gain] of taps[side]) sound[i + 1 + side] += gain * past[(frame - delay) & 4095];
    }
    player.stdin.write(Buffer.from(sound.buffer));
  });
  await once(recorder.stdout, 'data');
  return { ...env, PULSE_SINK: 'quad', PULSE_SOURCE: 'quad.monitor' };
}

test('measure finds a known filter through naudiodon, at its true level and interaural delay', async ({
  skip,
}) => {
  skip(!hasVirtualSound, 'PulseAudio or naudiodon2 is not installed');
  const sound = await startVirtualSound();
  onTestFinished(sound.stop);
  const env = await wireFilter(sound);
  const file = join(scratchFolder(), 'filter.sofa');
  const wiring = ['--output', sound.device, '--outputs', '1', '--inputs', '2,3', '--loopback', '4,4'];
  // On a busy machine takes drop out, and are repeated.
  const flags = ['--duration', '0.5', '--length', '0.1', '--level', '-25', '--attempts', '30', '--json'];
  const { code, stdout, stderr } = await auralab(['measure', ...wiring, ...flags, '-o', file], {
    env,
    timeout: 100_000,
  });
  expect({ code, stderr }).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/-45 dB.*-35 dB.*-25 dB/s),
  });
  expect(JSON.parse(stdout)).toMatchObject({ file, sampleRateHz: RATE_HZ, length: 4800 });
  expect(existsSync(`${file}.campaign`)).toBe(false);

  const [ears] = (await readBrirSet(file)).own;
  const band = { shift: peakAt(ears[0]), rateHz: RATE_HZ, fromHz: 200, toHz: 18_000 };
  for (const [side, taps] of FILTER.entries()) {
    const truth = Object.assign(new Float32Array(2001), taps);
    expect(errorDb(ears[side], truth, band)).toBeLessThan(-50);
  }
});
