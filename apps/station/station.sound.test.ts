import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { responseAt } from '#dsp';
import { decodeWav, writeSignal } from '#formats';
import { headphonesAtRate, prepareSet, replayTake } from '#render';
import { convolutionErrorDb, mono, noise, noiseSet } from '../../packages/render/testing/reference.js';
import { auralab, auralabPath, scratchFolder } from '../../tests/support/cli.js';
import { hasVirtualSound, startVirtualSound } from '../../tests/support/virtual-sound.js';
import { oscSender } from './testing/osc-sender.js';
import { eventually, startTestServer, trialOf } from './testing/test-server.js';

beforeEach(({ skip }) => skip(!hasVirtualSound, 'PulseAudio or naudiodon2 is not installed'));

async function room(sampleRateHz = 48000) {
  const sound = await startVirtualSound({ sampleRateHz });
  onTestFinished(sound.stop);
  const server = await startTestServer();
  const flags = ['station', '--server', server.serverUrl, '--token', server.token];
  return { sound, server, flags };
}

async function startOnDevice({ sound, server, flags }, others = []) {
  const more = ['--output', sound.device, '--tracker', 'osc:0', ...others];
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

    oscSender(server.status)(-35, 0);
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

test('the replay of a take is the captured sound', { retry: 2 }, async () => {
  const { sound, server, flags } = await room();
  const file = join(scratchFolder(), 'phones.wav');
  await writeSignal(file, { sampleRateHz: 44100, channels: [noise(900, 5), noise(900, 6)] });
  await startOnDevice({ sound, server, flags }, [
    '--channels',
    '2,1',
    '--headphones',
    file,
    '--block',
    '1024',
  ]);
  const orientations = [0, 30].flatMap((pitchDeg) => [0, 40].map((yawDeg) => ({ yawDeg, pitchDeg })));
  const sources = Array.from({ length: 8 }, (_, seed) => ({
    signal: mono(noise(30000, seed)),
    set: { ...noiseSet({ yawsDeg: [0, 0, 0, 0], frames: 5000, seed: seed + 1 }), orientations },
  }));
  const trialWith = (each) => ({
    ...trialOf([]),
    stimuli: [each, each.slice(7)].map((some) => ({ sources: some, gainDb: -3 })),
  });
  const stored = sources.map(({ signal, set }) => ({
    signal: server.store(signal),
    dataset: server.store(set),
  }));
  await server.ask('load', { trial: trialWith(stored), next: null });
  const turn = oscSender(server.status);
  turn(0, 0);
  await eventually(() => expect(server.status.tracker.lost).toBe(false));

  const capture = await sound.capture();
  const loop = { startS: 0.1, endS: 0.5 };
  const steps = [
    () => server.play(0, { loop }),
    () => turn(38.27, 0),
    () => turn(38.27, 25),
    () => server.play(1, { loop }),
    () => turn(-5, 25),
    () => server.ask('unload'),
  ];
  for (const step of steps) {
    await step();
    await delay(300);
  }
  const [right, left] = (await capture.stop()).channels;

  const take = server.take();
  expect(take.kinds).toEqual(['play', 'play', 'stop']);
  expect(take.headphones).toBe(server.status.output.headphones.hash);
  const trial = trialWith(sources.map(({ signal, set }) => ({ signal, dataset: prepareSet(set, 1024) })));
  const headphones = headphonesAtRate(decodeWav(server.headphones), 48000);
  const onsetOf = (samples) => samples.findIndex((sample) => sample !== 0);
  const firstDifferences = (poses) => {
    const { channels } = replayTake(trial, { ...take, headphones, poses });
    const start = onsetOf(left) - onsetOf(channels[0]);
    return [left, right].map((ear, i) =>
      ear.findIndex((sample, n) => sample !== (channels[i][n - start] ?? 0)),
    );
  };
  expect(firstDifferences(take.poses)).toEqual([-1, -1]);
  expect(firstDifferences(take.poses.map(([block, yawDeg]) => [block, yawDeg, 0]))).not.toContain(-1);
});

test('a station that loses its device says so, and plays nothing on a timer instead', async () => {
  const { sound, server, flags } = await room();
  await startOnDevice({ sound, server, flags });
  await server.ask('load', { trial: trialOf([[server.store(mono(noise(4800, 1)))]]), next: null });
  await sound.stop();
  await eventually(() => expect(server.status.output).toMatchObject({ kind: 'none', lost: true }));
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
