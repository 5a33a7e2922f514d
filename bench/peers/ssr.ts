// The SoundScape Renderer's BRS renderer, fed by JACK's example sine so that no file player takes part.
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { type BrirSet, gainToDb } from '#dsp';
import { writeBrirSet } from '#formats';
import { end, until } from '../../tests/support/waiting.js';
import type { Scope } from '../benchmark.js';
import { repeat } from '../support/measures.js';
import { absence, cpuSecondsByThread, memoryBytes } from '../support/processes.js';
import { fullSet, TURN_DEG_PER_S } from '../support/work.js';
import { Jack } from './jack.js';

export interface SsrFigures {
  /** Seconds of sound for a second of its audio thread's CPU time, in the best run. */
  resting: number;
  turning: number;
  /** How many orientations it was sent for a second of sound in that run: fewer on a busy machine. */
  turnsPerS: number;
  setBytes: number;
}

interface Ssr {
  child: ChildProcess;
  socket: Socket;
}

const RUNS = 3;
const RUN_S = 20;
/** Longer than a response, which is how long it takes to change all partitions. */
const SETTLE_S = 3;
const SINE_PORT = 'jack_simple_client:output1';
const SINE_PERIOD_FRAMES = 200;
const TOLERANCE_DB = 0.1;

export const ssrAbsence = () =>
  absence({ 'ssr-brs.nox': 'soundscaperenderer-nox', jackd: 'jackd2', jack_rec: 'jackd2' });

export async function measureSsr(set: BrirSet, scope: Scope): Promise<SsrFigures> {
  const jack = await Jack.start(scope);
  jack.launch('jack_simple_client');
  await jack.portAppears(SINE_PORT);
  const bare = await startSsr(jack, fullSet(0, 1), scope);
  const bareBytes = memoryBytes(bare.child.pid, 'VmRSS');
  await end(bare.child);
  const ssr = await startSsr(jack, set, scope);
  const setBytes = memoryBytes(ssr.child.pid, 'VmRSS') - bareBytes;

  let yawDeg = 0;
  const best = async (degPerS: number) => {
    const runs = await repeat(RUNS, async () => {
      const run = await timeRun(jack, ssr, yawDeg, degPerS);
      yawDeg = run.yawDeg;
      await checkSound(jack, set, yawDeg);
      return run;
    });
    return runs.reduce((a, b) => (b.speed > a.speed ? b : a));
  };
  const resting = await best(0);
  const turning = await best(TURN_DEG_PER_S);
  return { resting: resting.speed, turning: turning.speed, turnsPerS: turning.turnsPerS, setBytes };
}

async function startSsr(jack: Jack, set: BrirSet, scope: Scope): Promise<Ssr> {
  await writeBrirSet(join(scope.folder, 'set.wav'), set);
  const source = `<source properties_file="set.wav"><port>${SINE_PORT}</port><position x="0" y="1"/></source>`;
  writeFileSync(join(scope.folder, 'scene.asd'), `<asdf><scene_setup>${source}</scene_setup></asdf>`);
  const port = await freePort();
  const flags = `--name=ssr --threads=1 --no-tracker --no-websocket-server --ip-server=${port}`;
  const child = jack.launch('ssr-brs.nox', `${flags} --input-prefix= scene.asd`);
  const socket = await until('the SoundScape Renderer', async () => {
    const attempt = connect(port, '127.0.0.1');
    await once(attempt, 'connect');
    return attempt;
  });
  // It resets the connection when it ends. A loss before that fails `checkSound`.
  socket
    .on('error', () => {})
    .setNoDelay()
    .resume();
  scope.defer(() => socket.destroy());
  await until('its source', async () => (await jack.run('jack_lsp', `-c ${SINE_PORT}`)).includes('ssr:'));
  return { child, socket };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Its front is at an azimuth of 90 degrees. */
const orientationRequest = (yawDeg: number) =>
  `<request><reference><orientation azimuth="${(yawDeg + 90) % 360}"/></reference></request>\0`;

async function timeRun(jack: Jack, { child, socket }: Ssr, fromDeg: number, degPerS: number) {
  let yawDeg = fromDeg;
  let [speed, turns, turnsPerS] = [0, 0, 0];
  let start: { seconds: number; cpu: Map<string, number> } | undefined;
  await jack.freewheel((seconds) => {
    const dueDeg = fromDeg + Math.floor(degPerS * seconds);
    if (dueDeg !== yawDeg) {
      turns++;
      socket.write(orientationRequest(dueDeg));
    }
    yawDeg = dueDeg;
    if (seconds < SETTLE_S) return false;
    start ??= { seconds, cpu: cpuSecondsByThread(child) };
    if (seconds < start.seconds + RUN_S) return false;
    const { cpu } = start;
    const spent = [...cpuSecondsByThread(child)].map(([id, now]) => now - (cpu.get(id) ?? 0));
    speed = (seconds - start.seconds) / Math.max(...spent);
    turnsPerS = turns / seconds;
    return true;
  });
  return { speed, yawDeg, turnsPerS };
}

/** The sine's level in each ear depends on the whole response, so it tells which orientation sounds. */
async function checkSound(jack: Jack, set: BrirSet, yawDeg: number): Promise<void> {
  await jack.freewheel((seconds) => seconds > SETTLE_S);
  const { channels } = await jack.record(['ssr:out_1', 'ssr:out_2']);
  const differenceDb = ([left, right]: Float32Array[]) =>
    gainToDb(sineMagnitude(left) / sineMagnitude(right));
  const [heard, expected] = [channels, set.own[yawDeg % 360]].map(differenceDb);
  if (!(Math.abs(heard - expected) < TOLERANCE_DB))
    throw new Error(
      `At ${yawDeg % 360} degrees, SSR's ears differ by ${heard} dB instead of ${expected} dB.`,
    );
}

function sineMagnitude(samples: Float32Array): number {
  const along = (wave: (angle: number) => number) =>
    samples.reduce((sum, sample, i) => sum + sample * wave((2 * Math.PI * i) / SINE_PERIOD_FRAMES), 0);
  return Math.hypot(along(Math.cos), along(Math.sin));
}
