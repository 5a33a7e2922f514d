import { expect, onTestFinished, test, vi } from 'vitest';
import {
  answerTrial,
  isQuiet,
  openLaboratory,
  passTexts,
  scriptedStation,
} from '../../../tests/support/laboratory.js';
import { until } from '../../../tests/support/waiting.js';
import { Database } from '../database/database.js';
import { Allowance } from './allowance.js';
import { newToken } from './secrets.js';

/** A clock that only the test moves. */
function stopClock() {
  const clock = { ms: 1_000_000 };
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock.ms);
  onTestFinished(() => now.mockRestore());
  return clock;
}

async function joinRemotely() {
  const lab = await openLaboratory();
  const opened = await lab.experimenter.request(`/api/studies/${lab.studyId}/open-link`, {
    places: 2,
    open: true,
  });
  const code = new URL((await opened.json()).link.url).searchParams.get('join');
  const token = newToken();
  await lab.experimenter.request('/api/join', { code, token });
  const database = await Database.open(lab.dataFolder);
  onTestFinished(() => database.$disconnect());
  const page = await scriptedStation(lab.server.url, token, '/page-station');
  const tablet = lab.tablet(token);
  await passTexts(tablet);
  await tablet.viewWhen(isQuiet);
  return { lab, code, token, database, page, tablet };
}

test('an allowance gives its burst, then its rate, to each sender apart', () => {
  const clock = stopClock();
  const allowance = new Allowance(20, 10);
  const granted = (sender) => Array.from({ length: 50 }, () => allowance.take(sender)).filter(Boolean).length;
  expect([granted('a'), granted('a'), granted('b')]).toEqual([20, 0, 20]);
  clock.ms += 500;
  expect(granted('a')).toBe(5);
  clock.ms += 60_000;
  expect(granted('a')).toBe(20);
});

test('a remote listener who sends too fast is told to repeat, disturbs nobody, and can go on', async () => {
  const clock = stopClock();
  const { lab, token, tablet } = await joinRemotely();
  const replies = await Promise.all(Array.from({ length: 700 }, () => tablet.send('stop', { position: 0 })));
  const firstRefused = replies.findIndex(({ code }) => code === 'not-saved');
  expect(firstRefused).toBeGreaterThan(550);
  expect(firstRefused).toBeLessThan(600);
  expect(replies.at(-1).message).toContain('too many requests');
  const headers = { authorization: `Bearer ${token}` };
  expect((await fetch(`${lab.server.url}/api/tablet/audio/any`, { headers })).status).toBe(429);
  await expect(lab.tablet(token).viewWhen()).rejects.toThrow('lost its connection');
  expect(await answerTrial((await lab.seat()).tablet)).toEqual({ ok: true });
  clock.ms += 1000;
  expect(await answerTrial(tablet)).toEqual({ ok: true });
});

test("a remote listener's takes are kept up to 32 MiB and 100 a trial, and faults and answers beyond", async () => {
  const { lab, database, page, tablet } = await joinRemotely();
  const take = await database.take.findFirstOrThrow();
  const part = {
    trialId: take.trialId,
    blockFrames: 256,
    headphones: null,
    events: [],
    poses: [],
    blocks: 1,
  };
  const content = JSON.stringify({ ...part, sequence: 0 }).padEnd(32 * 2 ** 20 - 200);
  await database.takePart.create({ data: { takeId: take.id, sequence: 0, content } });
  expect(await page.socket.emitWithAck('take', { ...part, sequence: 1 })).toEqual({ ok: true });
  const last = { ...part, sequence: 2, events: [{ kind: 'dropout', block: 0 }] };
  expect((await page.socket.emitWithAck('take', last)).message).toContain('up to 32 MiB');
  expect(await database.takePart.count()).toBe(2);

  const { id: _, ...row } = take;
  await database.take.createMany({
    data: Array.from({ length: 99 }, (__, i) => ({ ...row, trialId: `${i}` })),
  });
  await page.setStatus();
  await until('a new loading', () => page.last('load').trial.id !== take.trialId);
  expect(await database.take.count()).toBe(100);
  expect(await answerTrial(tablet)).toEqual({ ok: true });
  expect(await lab.get(`/api/sessions/${take.sessionId}/trials`)).toMatchObject([{ faults: ['dropout'] }]);
});

test('joining and declining cannot add sessions without end', async () => {
  const { lab, code, database } = await joinRemotely();
  const row = await database.session.findFirstOrThrow();
  const declined = (_, i) => ({ ...row, id: `${i}`, number: i + 2, turn: null, state: 'declined' });
  await database.session.createMany({ data: Array.from({ length: 120 }, declined) });
  await expect(lab.experimenter.request('/api/join', { code, token: newToken() })).rejects.toThrow(
    'All places',
  );
});

test('a request, a message and a 21st socket past their limits are refused', async () => {
  const lab = await openLaboratory();
  await expect(lab.experimenter.request('/api/pair', { code: 'x'.repeat(2 ** 21) })).rejects.toThrow(
    /413.*larger than 2 MiB/,
  );
  const { token, tablet } = await lab.seat();
  await tablet.viewWhen();
  const others = Array.from({ length: 20 }, () => lab.tablet(token));
  await expect(tablet.viewWhen(() => false)).rejects.toThrow('lost its connection');
  const answers = { text: 'x'.repeat(2 ** 20) };
  await others[0].viewWhen();
  await expect(others[0].send('respond', { position: 0, answers })).rejects.toThrow('disconnected');
});
