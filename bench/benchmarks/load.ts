import { readdirSync } from 'node:fs';
import { loadavg } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { z } from 'zod';
import { Random } from '#base';
import type { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';
import { audit } from '../../tests/support/crowd/audit.js';
import { Listener, type Pace } from '../../tests/support/crowd/listener.js';
import { ServerProcess } from '../../tests/support/crowd/server-process.js';
import { addCrowdStudy, takeSeat } from '../../tests/support/crowd/study.js';
import { atLeast, atMost, type Benchmark, type Row, row, type Scope } from '../benchmark.js';
import { runJob } from '../server/jobs.js';
import { openConsole } from '../server/open-console.js';
import { quantile, repeat } from '../support/measures.js';
import { cpuSecondsOf, memoryBytes, starvedSecondsOf } from '../support/processes.js';

const PARTICIPANTS = z.coerce
  .number()
  .int()
  .positive()
  .default(500)
  .parse(process.env.AURALAB_BENCH_PARTICIPANTS);
const CONDITIONS = 3;
/** A trial of five buttons in 15 s. Parts and statuses come as often as a real station's. */
const PACE: Pace = { pressMs: 3000, heardMs: 1000, partMs: 1000, statusMs: 200 };
const TRIAL_MS = (CONDITIONS + 2) * PACE.pressMs;

/** Resolves to a function that runs a synthesis of 360 orientations, a new one for each seed. */
async function synthesiser(experimenter: ConsoleClient): Promise<(seed: number) => Promise<unknown>> {
  const operate = async (operation: string, inputs: object, parameters: object) =>
    (await runJob(experimenter, '/api/jobs/operation', { operation, inputs, parameters })).entryId;
  const brir = await operate('simulate', {}, { room: 'hall', yawStepDeg: 90 });
  const room = await operate('analyze', { brir: [brir] }, {});
  return (seed) => operate('synthesize', { room: [room] }, { model: 'full', yawStepDeg: 1, seed });
}

async function measure(scope: Scope, seconds: number, withJob: boolean): Promise<Row[]> {
  const dataFolder = await addCrowdStudy(scope.folder, { trials: 100, conditions: CONDITIONS });
  const server = await ServerProcess.start(dataFolder, scope.defer);
  const { pid } = server.child;
  const synthesise = withJob ? await synthesiser(server.experimenter) : null;
  const seats = await repeat(PARTICIPANTS, (i) => takeSeat(server.experimenter, String(i)));

  // They arrive over the length of one trial, so that their answers are spread from the start.
  const urls = { tablet: server.address.url, station: server.address.url };
  const sessions: Promise<void>[] = [];
  const listeners = await repeat(PARTICIPANTS, async (i) => {
    const listener = new Listener(seats[i], urls, PACE, new Random(i));
    scope.defer(() => listener.close());
    sessions.push(listener.run());
    await delay(TRIAL_MS / PARTICIPANTS);
    return listener;
  });
  const watcher = openConsole(server);
  scope.defer(watcher.close);

  const [startMs, startCpuS] = [performance.now(), cpuSecondsOf(server.child)];
  const startStarvedS = starvedSecondsOf(server.child);
  const isOver = () => performance.now() - startMs > 1000 * seconds;
  const samples: { megabytes: number; files: number; load: number }[] = [];
  let syntheses = 0;
  async function keepSynthesising(): Promise<void> {
    if (synthesise) for (; !isOver(); syntheses++) await synthesise(syntheses + 1);
  }
  // The last job is not waited for, and ends with the server.
  keepSynthesising().catch(
    (error: unknown) => isOver() || server.log.push(`The synthesis failed: ${String(error)}\n`),
  );
  for (; !isOver(); await delay(1000)) {
    const files = readdirSync(`/proc/${pid}/fd`).length;
    samples.push({ megabytes: memoryBytes(pid, 'VmRSS') / 1e6, files, load: loadavg()[0] });
  }
  const cores = (1000 * (cpuSecondsOf(server.child) - startCpuS)) / (performance.now() - startMs);
  const starvedS = starvedSecondsOf(server.child) - startStarvedS;
  const jobRows = withJob ? [row('Syntheses finished', syntheses, '', atLeast(1))] : [];
  for (const listener of listeners) listener.leave();
  await Promise.all(sessions);
  watcher.close();

  const wrong = [...(await audit(dataFolder, listeners)), ...server.log];
  for (const line of wrong) console.error(line);
  const waitsMs = listeners.flatMap((listener) => listener.waitsMs);
  const inFifth = (key: 'megabytes' | 'files', fifth: number): number =>
    quantile(
      samples
        .filter((_, i) => Math.ceil((5 * (i + 1)) / samples.length) === fifth)
        .map((sample) => sample[key]),
      0.5,
    );
  return [
    row(`Answers of ${PARTICIPANTS} participants in ${seconds} s`, waitsMs.length, ''),
    row('Anything lost or doubled, and errors', wrong.length + watcher.failures, '', atMost(0)),
    row('Acknowledged, median', quantile(waitsMs, 0.5), 'ms'),
    row('Acknowledged, 99 %', quantile(waitsMs, 0.99), 'ms', atMost(100)),
    row('Acknowledged, slowest', quantile(waitsMs, 1), 'ms'),
    row("The server's CPU", cores, 'cores'),
    row('Its wait for a free core', (100 * starvedS) / seconds, '% of the time'),
    row('Resident, second fifth of the run', inFifth('megabytes', 2), 'MB'),
    row('Resident, last fifth', inFifth('megabytes', 5), 'MB'),
    row('Open files, second fifth', inFifth('files', 2), ''),
    row('Open files, last fifth', inFifth('files', 5), ''),
    row("The console's refreshes", watcher.refreshes, '', atLeast(1)),
    ...jobRows,
    row('Load average, highest', Math.max(...samples.map(({ load }) => load)), ''),
  ];
}

const benchmark = (name: string, withJob: boolean): Benchmark => ({
  name,
  isDefault: false,
  run: (scope, seconds = 300) => measure(scope, seconds, withJob),
});

export const load = benchmark('load', false);
export const loadBesideJob = benchmark('load-beside-job', true);
