import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '#base';
import type { EarPair } from '#dsp';
import { writeBrirSet, writeSignal } from '#formats';
import { Listener } from '../../tests/support/crowd/listener.js';
import { ServerProcess } from '../../tests/support/crowd/server-process.js';
import { addCrowdStudy, STUDY_ID, takeSeat } from '../../tests/support/crowd/study.js';
import { until } from '../../tests/support/waiting.js';
import { atMost, type Benchmark, type Row, row, type Scope } from '../benchmark.js';
import { finishSessions } from '../server/stored-panel.js';
import { costOf } from '../support/command-cost.js';
import { repeat } from '../support/measures.js';
import { cpuSecondsOf } from '../support/processes.js';
import { fullSet, mono, noise, RATE_HZ } from '../support/work.js';

/** CPU seconds, by what was done. */
type Costs = Record<string, number>;

const TRIALS = 100;
const RESPONSE_S = 2;
const ORIENTATIONS = 12;
const ANSWERS = 20;

async function studyCosts(scope: Scope, listeners: number, trials: number): Promise<Costs> {
  const folder = mkdtempSync(join(scope.folder, 'study-'));
  const dataFolder = await addCrowdStudy(folder, { trials, conditions: 3 });
  const server = await ServerProcess.start(dataFolder, scope.defer);
  const { experimenter, child, address } = server;
  const costs: Costs = {};
  async function charge<T>(what: string, work: () => Promise<T>): Promise<T> {
    const startS = cpuSecondsOf(child);
    return work().finally(() => (costs[what] = cpuSecondsOf(child) - startS));
  }
  await charge('Starting all sessions', () => repeat(listeners, (i) => takeSeat(experimenter, String(i))));
  await finishSessions(dataFolder);
  await charge("The console's lists, ten times", () =>
    repeat(10, async () => {
      for (const path of [`studies/${STUDY_ID}/sessions`, 'live', 'participants'])
        await (await experimenter.request(`/api/${path}`)).arrayBuffer();
    }),
  );
  const pace = { pressMs: 20, heardMs: 0, partMs: 1000, statusMs: 1000 };
  const urls = { tablet: address.url, station: address.url };
  const listener = new Listener(await takeSeat(experimenter, 'last'), urls, pace, new Random(0));
  scope.defer(() => listener.close());
  void listener.run();
  await charge(`${ANSWERS} more trials`, () =>
    until('the answers', () => listener.acknowledged.size >= ANSWERS),
  );
  listener.close();
  await server.kill();
  const exporting = ['export', STUDY_ID, '--data', dataFolder, '-o', join(folder, 'export')];
  return { ...costs, 'The export with its report': (await costOf(exporting)).seconds };
}

async function responseCosts(scope: Scope, seconds: number): Promise<Costs> {
  const folder = mkdtempSync(join(scope.folder, 'room-'));
  const [set, room, signal, study] = ['set.wav', 'room.json', 'signal.wav', 'study.yaml'].map((name) =>
    join(folder, name),
  );
  const ear = (seed: number) =>
    noise(seconds, seed).map((sample, i) =>
      i < 100 ? 0 : i === 100 ? 0.5 : 0.2 * sample * 1e-4 ** (i / (seconds * RATE_HZ)),
    );
  const own = Array.from({ length: ORIENTATIONS }, (_, i): EarPair => [ear(2 * i), ear(2 * i + 1)]);
  await writeBrirSet(set, { ...fullSet(1, ORIENTATIONS), own });
  await writeSignal(signal, mono(noise(5)));
  const stimulus = { signal: '$signal', dataset: set };
  writeFileSync(
    study,
    JSON.stringify({
      title: 'Growth',
      method: 'abchr',
      factors: { signal: [signal] },
      reference: { ...stimulus, dataset: null },
      condition: stimulus,
    }),
  );
  const commands = {
    Analysis: ['analyze', '--brir', set, '-o', room],
    Synthesis: ['synthesize', room, '--model', 'full', '--yaw-step', '30', '-o', join(folder, 'full.wav')],
    'Adding a study': ['add', study, '--data', join(folder, 'data')],
  };
  const costs: Costs = {};
  for (const [what, words] of Object.entries(commands)) costs[what] = (await costOf(words)).seconds;
  return costs;
}

const compare = (what: string, usual: Costs, tenfold: Costs): Row[] =>
  Object.entries(usual).map(([work, seconds]) =>
    row(`${what}. ${work}, from ${seconds.toPrecision(2)} s`, tenfold[work] / seconds, 'x', atMost(10)),
  );

export const growth: Benchmark = {
  name: 'growth',
  isDefault: false,
  async run(scope, listeners = 30) {
    const usual = await studyCosts(scope, listeners, TRIALS);
    return [
      ...compare(`${10 * listeners} listeners`, usual, await studyCosts(scope, 10 * listeners, TRIALS)),
      ...compare(`${10 * TRIALS} trials`, usual, await studyCosts(scope, listeners, 10 * TRIALS)),
      ...compare(
        `Responses of ${10 * RESPONSE_S} s`,
        await responseCosts(scope, RESPONSE_S),
        await responseCosts(scope, 10 * RESPONSE_S),
      ),
    ];
  },
};
