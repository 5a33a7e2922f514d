// Writes tests/fixtures/<version>: a room file, a study file, and a data folder that has been used. Build first.
// Run it once for a release that changes a stored form. What it has written is never changed again.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { startServer } from '#server';
import { ConsoleClient } from '../dist/apps/cli/rehearsal/console-client.js';
import { snapshot } from '../dist/apps/server/backups/backup.js';
import { packageRoot } from '../dist/apps/server/package-root.js';
import { runJob } from '../dist/bench/server/jobs.js';
import { Listener } from '../dist/tests/support/crowd/listener.js';

const STUDY = `title: Fixture (simulated office)
method: mushra
mushra: { anchors: [] }
repetitions: 3
training: { trials: 1 }
factors:
  room:
    late: { synthesize: { model: late, measured: { simulate: { room: office, decayTimeS: 0.15, yawStepDeg: 120 } } } }
    full: { synthesize: { model: full, room: room.json, yawStepDeg: 120 } }
reference: { signal: noise.wav, dataset: { simulate: { room: office, decayTimeS: 0.15, yawStepDeg: 120 } } }
condition: { signal: noise.wav, dataset: $room }
`;

const { version } = createRequire(import.meta.url)('../package.json');
const folder = join(packageRoot, 'tests', 'fixtures', version);
mkdirSync(join(folder, '..'), { recursive: true });
mkdirSync(folder);
process.chdir(folder);
const auralab = (words) =>
  execFileSync(process.execPath, [join(packageRoot, 'bin', 'auralab.js'), ...words.split(' ')]);

const random = new Random('fixture');
const noise = encodeWav({
  sampleRateHz: 48_000,
  channels: [Float32Array.from({ length: 9600 }, () => 0.1 * random.normal())],
});
writeFileSync('noise.wav', noise);
writeFileSync('study.yaml', STUDY);
auralab('simulate office --decay-time 0.15 --yaw-step 120 -o office.sofa');
auralab('analyze --brir office.sofa -o room.json');
auralab('add study.yaml --data data');

const server = await startServer({ dataFolder: 'data', port: 0 });
const experimenter = await ConsoleClient.signIn(server.url, server.password);
const pace = { pressMs: 40, heardMs: 0, partMs: 60_000, statusMs: 60_000 };
const given = [];
// Two finish, one stops after a trial of the test, and one withdraws.
for (const [number, answers] of [4, 4, 2, 1].entries()) {
  const { id: stationId, token: stationToken } = await server.enrolStation(`Simulated room ${number}`);
  const sessionId = await experimenter.createSession('study', {
    stationId,
    simulated: true,
    seed: `${number}`,
  });
  const seat = { sessionId, stationToken, tabletToken: await experimenter.pairTablet(sessionId) };
  const listener = new Listener(seat, { tablet: server.url, station: server.url }, pace, random);
  listener.beforeAnswer = () => void (listener.acknowledged.size + 1 === answers && listener.leave());
  await listener.run();
  listener.close();
  given.push({ ...seat, answers: [...listener.acknowledged] });
}
const { sessionId } = given.pop();
const participants = await (await experimenter.request('/api/participants')).json();
await experimenter.request(
  `/api/participants/${participants.find((each) => each.sessionId === sessionId).id}`,
  undefined,
  'DELETE',
);
const uploadIds = [await experimenter.upload('noise.wav', noise)];
await runJob(experimenter, '/api/library/entries', { uploadIds, path: 'noise.wav', kind: 'signal' });
await experimenter.request('/api/drafts', { source: 'title: A draft' });
await experimenter.request('/api/studies/study/open-link', { places: 5, open: false });
await experimenter.request('/api/auth/sign-out', {});
await server.close();
writeFileSync('given.json', JSON.stringify(given) + '\n');

await snapshot('data/auralab.db', 'whole.db');
for (const name of [
  'auralab.db',
  'auralab.db-wal',
  'auralab.db-shm',
  'use.lock',
  'upkeep.lock',
  'scratch.lock',
  'scratch',
  'cache',
  '../office.sofa',
])
  rmSync(join('data', name), { recursive: true, force: true });
renameSync('whole.db', 'data/auralab.db');
