import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openRecordingRoom } from '../../../tests/support/recording.js';
import { until } from '../../../tests/support/waiting.js';
import { quick } from '../../station/measuring/testing/simulated-device.js';

test('a recording job that is cancelled, and then loses its station, goes on where it was', async () => {
  const { lab, cacheFolder, summary, connect, send, post, get, entry } = await openRecordingRoom();
  const station = await connect();
  const route = `stations/${(await summary()).id}/recording`;
  const order = { path: 'rooms/hall', measurement: quick({ yawDeg: '-60:60:60' }) };
  const asked = (yawDeg) =>
    until(`the request for ${yawDeg}°`, async () => {
      const { recording } = await summary();
      return recording?.prompt && recording.message.includes(`yaw ${yawDeg}°`) && recording;
    });
  async function turnTo(yawDeg) {
    const { prompt } = await asked(yawDeg);
    lab.yawDeg = yawDeg;
    await send('POST', `${route}/continue`, { prompt });
    return prompt;
  }
  const ended = ({ id }) =>
    until('the end', () => get(`jobs/${id}`).then((job) => job.state !== 'running' && job));

  const cancelled = await post(route, order);
  const prompt = await turnTo(-60);
  expect(await asked(0)).toMatchObject({ saved: 1, total: 3, jobId: cancelled.id });
  expect((await send('POST', `${route}/continue`, { prompt })).status).toBe(409);
  expect((await post(route, order)).message).toMatch('in use');
  expect((await post(route.replace('recording', 'noise'), { playing: true })).message).toMatch('measuring');
  await send('POST', `jobs/${cancelled.id}/cancel`);
  expect(await ended(cancelled)).toMatchObject({ state: 'cancelled' });
  expect(station.status().output.lost).toBeUndefined();

  const lost = await post(route, order);
  await turnTo(0);
  await asked(60);
  await station.close();
  expect((await ended(lost)).state).toBe('failed');

  await connect();
  const last = await post(route, order);
  await turnTo(60);
  const done = await ended(last);
  expect(done.warnings[0]).toMatch('2 of 3 orientations are saved');
  expect(await entry(done)).toMatchObject({
    path: 'rooms/hall.sofa',
    kind: 'dataset',
    facts: { kind: 'brir', measurements: 3 },
    origin: expect.stringContaining('"Hall"'),
  });
  await until('the campaign to go', () => readdirSync(join(cacheFolder, 'campaigns')).length === 0);
  expect((await post(route, order)).message).toMatch('rooms/hall.sofa');
});

test("only the station's command line allows recording and names a turntable", async () => {
  const { cacheFolder, summary, connect, send, post, job, get } = await openRecordingRoom();
  const deaf = await connect({});
  const route = `stations/${(await summary()).id}/recording`;
  const measurement = quick({ yawDeg: '0,30', outputs: [1, 2] });
  expect((await post(route, { path: 'a', measurement })).message).toMatch('without --input');
  await deaf.close();
  await until('the station to go', async () => !(await summary()).status);

  const log = join(cacheFolder, 'turns');
  await connect({ input: 'Simulated card', turntable: `echo {yaw} >> "${log}"` });
  const named = { ...measurement, turntable: 'echo {yaw}' };
  expect((await send('POST', route, { path: 'a', measurement: named })).status).toBe(400);
  const worded = await job(route, { path: 'a', measurement: { ...measurement, yawDeg: '0; echo' } });
  expect(worded.failure.message).toMatch('--yaw cannot be');

  expect(await job(route, { path: 'a', measurement })).toMatchObject({ state: 'done' });
  expect(readFileSync(log, 'utf8').match(/\d+/g)).toEqual(['0', '30']);
  expect(await get('library/entries')).toMatchObject([
    { path: 'a/output-1.sofa', options: { emitter: 1 } },
    { path: 'a/output-2.sofa', options: { emitter: 2 } },
  ]);
});
