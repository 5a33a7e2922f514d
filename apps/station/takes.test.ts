import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, onTestFinished, test } from 'vitest';
import { mono, noise, noiseSet } from '../../packages/render/testing/reference.js';
import { scratchFolder } from '../../tests/support/cli.js';
import { startStation } from './index.js';
import { oscSender } from './testing/osc-sender.js';
import { eventually, startTestServer, trialOf } from './testing/test-server.js';

const LOOP = { loop: { startS: 0, endS: 0.3 } };

async function loaded(more = {}) {
  const server = await startTestServer();
  const signal = server.store(mono(noise(14400, 1)));
  const trial = trialOf([[signal, server.store(noiseSet({ frames: 3000 }))], [signal]]);
  const { serverUrl, token } = server;
  const options = { serverUrl, token, output: 'none', cacheFolder: scratchFolder(), ...more };
  const station = await startStation(options);
  onTestFinished(() => station.close());
  await server.ask('load', { trial, next: null });
  return { server, station, trial };
}

test('a take is whole before the reply that ends it, and outlasts a lost server', async () => {
  const { server, trial } = await loaded();
  await server.play(0, LOOP);
  await server.ask('load', { trial: { ...trial, id: 'u' }, next: null });
  expect(server.take().kinds).toEqual(['play', 'stop']);

  server.parts.length = 0;
  server.answerPart = (reply) => reply({ ok: false, code: 'not-saved', message: '' });
  await server.play(1, { ...LOOP, trialId: 'u' });
  await eventually(() => expect(server.parts).not.toEqual([]));
  server.sockets[0].conn.close();
  server.parts.length = 0;
  server.answerPart = (reply) => reply({ ok: true });
  await eventually(() => expect(server.take('u').kinds).toEqual(['play', 'station-lost', 'stop']));
  expect(server.parts.map(({ sequence }) => sequence)).toEqual(server.parts.map((_, i) => i));
});

test('a silent tracker stops a stimulus with a dataset, and no other', async () => {
  const { server } = await loaded({ tracker: 'osc:0' });
  expect(await server.play(0)).toMatchObject({ ok: false, message: expect.stringContaining('tracker') });
  expect(await server.play(1)).toEqual({ ok: true });
  const send = oscSender(server.status);
  const stream = setInterval(() => send(10.04, -20), 20);
  onTestFinished(() => clearInterval(stream));
  await eventually(() => expect(server.status).toMatchObject({ pitchDeg: -20, tracker: { lost: false } }));
  await server.play(0, LOOP);
  await eventually(() => expect(server.take().blocks).toBeGreaterThan(350));
  clearInterval(stream);
  await eventually(() => expect(server.take().kinds).toEqual(['play', 'play', 'tracker-silence', 'stop']));
  expect(server.take().poses.at(-1)).toEqual([expect.any(Number), 10, -20]);
  expect(server.status.tracker.lost).toBe(true);
});

test('a sound process that is started again goes on with the take, after a fault', async () => {
  const children = [];
  const note = ({ process }) => children.push(process);
  subscribe('child_process', note);
  onTestFinished(() => void unsubscribe('child_process', note));
  const { server } = await loaded();
  await server.play(0, LOOP);
  await eventually(() => expect(server.take().kinds).toEqual(['play']));
  children[0].kill('SIGKILL');
  await eventually(() => expect(server.status.output.lost).toBe(true));
  await eventually(() => expect(server.status.output.lost).toBeUndefined());
  await server.play(1, LOOP);
  await server.ask('unload');

  const { kinds, events } = server.take();
  expect(kinds).toEqual(['play', 'station-lost', 'stop', 'play', 'stop']);
  expect(events[3].block - events[2].block).toBeGreaterThan(48000 / 256);
  expect(server.parts.map(({ sequence }) => sequence)).toEqual(server.parts.map((_, i) => i));
});

test('a trial that is over the memory budget is refused; two that fit only alone play in turn', async () => {
  const { server, trial } = await loaded({ memoryBytes: 3e6 });
  expect(server.status.memory).toEqual({ budgetBytes: 3e6, blockFrames: 256 });
  const signal = trial.stimuli[0].sources[0].signal;
  const pairs = [2, 3].map((seed) => [
    signal,
    server.store(noiseSet({ yawsDeg: [0, 9], frames: 96000, seed })),
  ]);
  expect(await server.ask('load', { trial: trialOf(pairs, { id: 'both' }), next: null })).toMatchObject({
    code: 'load-failed',
    message: expect.stringMatching(/needs \d MB, and the station may use 3 MB.*--memory/),
  });
  const [first, second] = pairs.map((pair, i) => trialOf([pair], { id: String(i) }));
  expect(await server.ask('load', { trial: first, next: second })).toEqual({ ok: true });
  expect(await server.ask('load', { trial: second, next: first })).toEqual({ ok: true });
});
