import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { mono, noise, noiseSet } from '../../packages/render/testing/reference.js';
import { auralab, auralabPath, scratchFolder } from '../../tests/support/cli.js';
import { startStation, startVirtualStation } from './index.js';
import { eventually, startTestServer, trialOf } from './testing/test-server.js';

const OK = { ok: true };
const refusal = (code, text) => ({ ok: false, code, message: expect.stringContaining(text) });
const LOOP = { startS: 0, endS: 0.3 };

async function serverWithAudio() {
  const server = await startTestServer();
  const signal = server.store(mono(noise(14400, 1)));
  const dataset = server.store(noiseSet({ yawsDeg: [0, 30, 60], frames: 3000, tailFrames: 11401 }));
  return { server, signal, dataset, trial: trialOf([[signal, dataset], [signal]]) };
}

async function stationFor({ serverUrl, token }, more = {}) {
  const station = await startStation({
    serverUrl,
    token,
    output: 'none',
    cacheFolder: scratchFolder(),
    ...more,
  });
  onTestFinished(() => station.close());
  return station;
}

describe('a station without a device', () => {
  test('says so, and plays a trial on a timer', async () => {
    const { server, trial } = await serverWithAudio();
    await stationFor(server, { tracker: 'simulated:30' });
    expect(await server.play(0)).toEqual(refusal('not-loaded', 'has not loaded'));
    expect(server.status).toMatchObject({
      output: { kind: 'none' },
      tracker: { receiving: true },
      yawDeg: 30,
    });
    expect(await server.ask('load', { trial, next: null })).toEqual(OK);
    expect(await server.play(0)).toEqual(OK);
    expect(await server.ask('load', { trial, next: null })).toEqual(OK);
    await eventually(() => expect(server.events).toEqual(['started 0', 'heard 0', 'ended 0']));
    await server.ask('calibrate');
    await eventually(() => expect(server.status.yawDeg).toBe(0));
    expect(await server.play(7)).toEqual(refusal('play-failed', 'no stimulus 7'));
    expect(await server.play('B')).toEqual(refusal('invalid', 'stimulus'));
    await server.ask('unload');
    expect(await server.play(0)).toEqual(refusal('not-loaded', 'has not loaded'));
  });

  test('fetches the next trial ahead, each file once, and again only if its copy is damaged', async () => {
    const { server, signal, dataset, trial } = await serverWithAudio();
    const other = server.store(noiseSet({ frames: 500, seed: 2 }));
    const next = trialOf([[signal, other]], { id: 'next' });
    const cacheFolder = scratchFolder();
    const first = await stationFor(server, { cacheFolder });
    await server.ask('load', { trial, next });
    await eventually(() => expect(server.fetched).toEqual([signal, dataset, other]));
    expect(await server.ask('load', { trial: next, next: null })).toEqual(OK);
    await first.close();

    writeFileSync(join(cacheFolder, dataset), 'damaged');
    await stationFor(server, { cacheFolder });
    expect(await server.ask('load', { trial, next: null })).toEqual(OK);
    expect(server.fetched).toEqual([signal, dataset, other, dataset]);
    expect(readFileSync(join(cacheFolder, dataset)).equals(server.files.get(dataset))).toBe(true);
  });

  test('refuses a trial that it cannot load, in plain words, and takes the next', async () => {
    const { server, signal, dataset, trial } = await serverWithAudio();
    const cacheFolder = scratchFolder();
    await stationFor(server, { cacheFolder });
    const [missing, damaged] = ['a', 'b'].map((digit) => digit.repeat(64));
    server.files.set(damaged, server.files.get(signal));
    const load = (pairs, more) => server.ask('load', { trial: trialOf(pairs, more), next: null });
    expect(await load([[missing]])).toEqual(refusal('load-failed', 'the server answered 404'));
    expect(await load([[damaged]])).toEqual(refusal('load-failed', 'checksum is wrong'));
    expect(readdirSync(cacheFolder)).toEqual([]);
    expect(await load([[dataset]])).toEqual(refusal('load-failed', 'cannot read the audio file'));
    expect(await load([[signal]], { sampleRateHz: 44100 })).toEqual(
      refusal('load-failed', 'cannot be played at 44100'),
    );
    expect(await server.ask('load', { trial, next: null })).toEqual(OK);
  });

  test('lets the later of two loads win', async () => {
    const { server, trial } = await serverWithAudio();
    await stationFor(server);
    const loads = ['old', 't'].map((id) => server.ask('load', { trial: { ...trial, id }, next: null }));
    expect(await Promise.all(loads)).toEqual([refusal('superseded', 'replaced'), OK]);
    expect(await server.play(0)).toEqual(OK);
  });

  test('ends when a server no longer takes its token', async () => {
    const server = await startTestServer();
    const station = await stationFor(server);
    server.token = 'changed';
    server.sockets[0].conn.close();
    expect((await station.closed).message).toContain("refused this station's token");
  });
});

describe('a virtual station', () => {
  async function started() {
    const { server, trial } = await serverWithAudio();
    const station = await startVirtualStation(server);
    onTestFinished(() => station.close());
    await server.ask('load', { trial: { ...trial, minimumListeningS: 100 }, next: null });
    /** A command's answer comes after any event sent before it. */
    const after = async (seconds) => {
      station.advance(seconds);
      await server.ask('calibrate');
      return server.events.splice(0);
    };
    return { server, after };
  }

  test('keeps the rules of time on its own clock', async () => {
    const { server, after } = await started();
    expect(server.status.output.kind).toBe('virtual');
    await server.play(1);
    expect(await after(0.599)).toEqual(['started 1']);
    expect(await after(0.002)).toEqual(['heard 1', 'ended 1']);
    await server.play(0, { loop: LOOP });
    expect(await after(99)).toEqual(['started 0']);
    expect(await after(1)).toEqual(['heard 0']);
  });

  test.each([
    ['the line breaks', (socket) => socket.conn.close()],
    ['the server drops it', (socket) => socket.disconnect()],
  ])('stops when %s, comes back, and repeats what was heard', async (_, cut) => {
    const { server, after } = await started();
    await server.play(0);
    await after(1);
    await server.play(1, { loop: LOOP });
    await after(1);
    cut(server.sockets[0]);
    await eventually(() => expect(server.sockets).toHaveLength(2));
    expect(await after(1000)).toEqual([]);
    await server.play(0);
    expect(await after(0.1)).toEqual(['started 0', 'heard 0']);
  });
});

describe('auralab station', () => {
  const flagsFor = (server) => [
    'station',
    '--server',
    server.serverUrl,
    '--output',
    'none',
    '--cache',
    scratchFolder(),
  ];

  test('ends with one message on a wrong token, a missing one, or a bad address', async () => {
    const server = await startTestServer();
    const ends = (text) => ({ code: 2, stdout: '', stderr: expect.stringContaining(text) });
    expect(await auralab([...flagsFor(server), '--token', 'wrong'])).toEqual(
      ends("refused this station's token"),
    );
    expect(await auralab([...flagsFor(server), '--token', ''])).toEqual(ends('needs its token'));
    expect(await auralab(['station', '--server', 'lab:3000', '--token', 'x'])).toEqual(
      ends("not a server's address"),
    );
  });

  test('reports to the process that forked it, and ends with that', async () => {
    const server = await startTestServer();
    const env = { ...process.env, AURALAB_STATION_TOKEN: server.token };
    const child = fork(auralabPath, flagsFor(server), { env, execArgv: [], silent: true });
    onTestFinished(() => void child.kill());
    const [message] = await once(child, 'message');
    expect(message.status.output).toEqual({
      kind: 'none',
      description: expect.stringContaining('--output none'),
      channels: [1, 2],
    });
    child.disconnect();
    expect(await Promise.race([once(child, 'exit'), delay(20_000, 'still running', { ref: false })])).toEqual(
      [0, null],
    );
  });
});
