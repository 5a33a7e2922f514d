import { once } from 'node:events';
import { existsSync, mkdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations } from '#operations';
import { startServer } from '#server';
import { scratchFolder, serve } from '../../../tests/support/cli.js';
import { filesIn, libraryClient, openLibrary, responseWav } from '../../../tests/support/library.js';
import { until } from '../../../tests/support/waiting.js';

const LONG_JOB = { operation: 'simulate', parameters: { room: 'hall', yawStepDeg: 1 } };

const underWay = (client, { id }) =>
  until('progress', async () => (await client.get(`jobs/${id}`)).progress !== null);

test('every operation has a form, and a request that does not fit it makes no job', async () => {
  const library = await openLibrary();
  const forms = await library.get('operations');
  expect(forms.map(({ name, parameters }) => [name, Object.keys(parameters.properties)])).toEqual(
    operations.map(({ name, parameters }) => [name, Object.keys(parameters.shape)]),
  );
  await expect(library.job('jobs/operation', { operation: 'trim' })).rejects.toThrow('needs a dataset');
  await expect(library.job('jobs/operation', { ...LONG_JOB, parameters: { room: 'cave' } })).rejects.toThrow(
    'room',
  );
  expect(await library.get('jobs')).toEqual([]);
});

test("figures become an entry that keeps its input's terms, and are not computed twice", async () => {
  const library = await openLibrary();
  const room = await library.add(
    { 'room.wav': responseWav(0) },
    { path: 'room.wav', kind: 'dataset', licence: 'CC BY-SA' },
  );
  const request = { operation: 'criteria', inputs: { dataset: [room.entryId] } };
  const job = await library.job('jobs/operation', request);
  expect(await library.entry(job)).toMatchObject({
    kind: 'figures',
    licence: 'CC BY-SA',
    making: { operation: 'criteria' },
  });
  const { bands } = await library.get(`library/entries/${job.entryId}/pages/values`);
  expect(bands.find(({ hz }) => hz === 4000).t20 / 0.2).toBeCloseTo(1, 0.7);
  expect(await library.job('jobs/operation', request)).toMatchObject({ entryId: job.entryId, cached: true });
});

test('a running and a waiting job can be cancelled, and leave nothing', async () => {
  const library = await openLibrary();
  const running = await library.post('jobs/operation', LONG_JOB);
  const waiting = await library.post('jobs/operation', LONG_JOB);
  await underWay(library, running);
  expect((await library.get(`jobs/${waiting.id}`)).state).toBe('queued');
  for (const { id } of [waiting, running]) await library.send('POST', `jobs/${id}/cancel`);
  expect(await library.get('jobs')).toMatchObject([{ state: 'cancelled' }, { state: 'cancelled' }]);
  expect(await library.get('library/entries')).toEqual([]);
  expect(filesIn(library.dataFolder, 'scratch')).toEqual([]);
});

test('a server that is killed during an upload and a job keeps nothing of either', async () => {
  const dataFolder = join(scratchFolder(), 'data');
  const { child, ...address } = await serve(['--data', dataFolder]);
  const before = await libraryClient(address);
  const endless = new ReadableStream({ start: (stream) => stream.enqueue(responseWav(0)) });
  const upload = before.upload('endless.wav', endless).catch(() => 'broken');
  await until('the first bytes', () => filesIn(dataFolder, 'scratch').length > 0);
  await underWay(before, await before.post('jobs/operation', LONG_JOB));
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(await upload).toBe('broken');

  const [abandoned, inUse] = ['staging-old', 'staging-new'].map((name) => join(dataFolder, name));
  for (const folder of [abandoned, inUse]) mkdirSync(folder);
  utimesSync(abandoned, 0, 0);

  const server = await startServer({ dataFolder, port: 0 });
  try {
    expect([abandoned, inUse].map(existsSync)).toEqual([false, true]);
    const after = await libraryClient(server);
    expect(await after.get('jobs')).toMatchObject([
      { state: 'failed', failure: { message: expect.stringContaining('The server stopped') } },
    ]);
    expect(await after.get('library/entries')).toEqual([]);
    expect([...filesIn(dataFolder, 'scratch'), ...filesIn(dataFolder, 'library')]).toEqual([]);
  } finally {
    await server.close();
  }
});
