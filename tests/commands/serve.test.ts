import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ConsoleClient } from '../../apps/cli/rehearsal/console-client.js';
import { TabletClient } from '../../apps/cli/rehearsal/tablet-client.js';
import { auralab, scratchFolder, serve } from '../support/cli.js';
import { isQuiet, passTexts } from '../support/laboratory.js';

test('the demo starts without a sound device, says so, and a session outlives a killed server', async () => {
  const flags = ['--demo', '--data', join(scratchFolder(), 'data'), '--output', 'none'];
  const first = await serve(flags);
  expect(first).toMatchObject({
    studies: ['demo-abchr', 'demo-mushra'],
    station: { output: { kind: 'none' } },
  });
  expect((await fetch(`${first.url}/api/health`)).status).toBe(200);
  const busy = await auralab(['serve', '--data', scratchFolder(), '--port', String(first.port)]);
  expect(busy).toMatchObject({ code: 2, stderr: expect.stringMatching(/^Port \d+ is in use/) });

  const experimenter = await ConsoleClient.signIn(first.url, first.password);
  const get = async (path) => (await experimenter.request(path)).json();
  expect(await get('/api/studies')).toMatchObject([
    { method: 'abchr', simulatedMaterial: true },
    { method: 'mushra', simulatedMaterial: true },
  ]);
  await vi.waitFor(async () => expect((await get('/api/stations'))[0].status).not.toBeNull(), 30_000);
  const [{ id: stationId }] = await get('/api/stations');
  const token = await experimenter.pairTablet(await experimenter.createSession('demo-abchr', { stationId }));
  const tablet = new TabletClient(first.url, token);
  const { position } = await passTexts(tablet);
  await tablet.viewWhen(isQuiet);
  for (const button of [0, 1, 2]) {
    await tablet.send('play', { position, button, loop: { startS: 0, endS: 1 } });
    await tablet.viewWhen(({ playback }) => playback.heard[button]);
  }
  expect(await tablet.send('answer', { position, grades: [null, 4, 5] })).toEqual({ ok: true });
  first.child.kill('SIGKILL');
  await once(first.child, 'exit');

  const second = await serve(flags);
  expect(second.studies).toEqual(first.studies);
  const resumed = new TabletClient(second.url, token);
  expect(await resumed.viewWhen(isQuiet)).toMatchObject({
    position: position + 1,
    playback: { silent: true },
  });
  resumed.close();
});
