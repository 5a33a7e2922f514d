import { fork } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { toBuffer } from 'osc-min';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { responseAt } from '#dsp';
import { convolutionErrorDb, mono, noise, noiseSet } from '../../packages/render/testing/reference.js';
import { auralab, auralabPath } from '../../tests/support/cli.js';
import { hasVirtualSound, startVirtualSound } from '../../tests/support/virtual-sound.js';
import { eventually, startTestServer, trialOf } from './testing/test-server.js';

beforeEach(({ skip }) => skip(!hasVirtualSound, 'PulseAudio or naudiodon2 is not installed'));

async function room(sampleRateHz = 48000) {
  const sound = await startVirtualSound({ sampleRateHz });
  onTestFinished(sound.stop);
  const server = await startTestServer();
  const flags = ['station', '--server', server.serverUrl, '--token', server.token];
  return { sound, server, flags };
}

async function startOnDevice({ sound, server, flags }) {
  const more = ['--output', sound.device, '--tracker', 'osc:0'];
  const child = fork(auralabPath, [...flags, ...more], { env: sound.env, execArgv: [], silent: true });
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => printed.push(text));
  onTestFinished(async () => void (child.kill() && (await once(child, 'exit'))));
  await eventually(() =>
    expect(server.status?.output).toMatchObject({ kind: 'device', description: sound.device }),
  );
  return printed;
}

// A busy machine can make the device drop out, which is no fault in what was computed.
test.for([48000, 44100])(
  'the device sounds the stimulus at the tracked yaw, at %i Hz',
  { retry: 2 },
  async (rate) => {
    const { sound, server, flags } = await room(rate);
    const printed = await startOnDevice({ sound, server, flags });
    const x = noise(rate / 2, 1);
    const set = noiseSet({ yawsDeg: [0, 40, -40], frames: 9000, tailFrames: 15000, sampleRateHz: rate });
    const signal = server.store(mono(x, rate));
    const trial = trialOf([[signal], [signal, server.store(set)]], { sampleRateHz: rate });
    expect(await server.ask('load', { trial, next: null })).toEqual({ ok: true });

    const port = Number(/:(\d+)/.exec(server.status.tracker.description)[1]);
    const tracker = createSocket('udp4');
    tracker.send(toBuffer({ address: '/yaw', args: [-35] }), port, '127.0.0.1', () => tracker.close());
    await eventually(() => expect(server.status.yawDeg).toBe(-35));
    const capture = await sound.capture();
    await server.play(1);
    await eventually(() => expect(server.events).toContain('ended 1'));
    await delay(300);

    const { channels } = await capture.stop();
    const onset = channels[0].findIndex((sample) => sample !== 0);
    const played = channels.map((ear) => ear.subarray(onset));
    expect(convolutionErrorDb(played, x, responseAt(set, 2), 0, x.length + 23999, 17)).toBeLessThan(-100);
    expect(printed.join('')).not.toMatch(/ALSA|PortAudio/i);
  },
);

test('a station that loses its device says so, and plays nothing on a timer instead', async () => {
  const { sound, server, flags } = await room();
  await startOnDevice({ sound, server, flags });
  await server.ask('load', { trial: trialOf([[server.store(mono(noise(4800, 1)))]]), next: null });
  await sound.stop();
  await eventually(() => expect(server.status.output.kind).toBe('none'));
  expect(await server.play(0)).toMatchObject({
    ok: false,
    message: expect.stringContaining('Check the device'),
  });
});

test('`devices` lists the device, and so does the refusal of another', async () => {
  const { sound, flags } = await room();
  const listed = await auralab(['devices', '--json'], { env: sound.env });
  expect(JSON.parse(listed.stdout).devices.map(({ name }) => name)).toContain(sound.device);
  expect(listed.stderr).toBe('');
  const { code, stderr } = await auralab([...flags, '--output', 'Gramophone'], { env: sound.env });
  expect(code).toBe(2);
  expect(stderr).toMatch(new RegExp(`^There is no sound device "Gramophone".*"${sound.device}".*\n$`));
});
