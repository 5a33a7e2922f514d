import { expect, onTestFinished, test, vi } from 'vitest';
import { openLaboratory } from '../../../tests/support/laboratory.js';
import { newToken } from '../access/secrets.js';
import { Database } from '../database/database.js';

async function openLink(places, keys) {
  const lab = await openLaboratory(keys);
  const path = `/api/studies/${lab.studyId}/open-link`;
  const set = async (settings) => (await lab.experimenter.request(path, settings)).json();
  const code = new URL((await set({ places, open: true })).link.url).searchParams.get('join');
  const post = (route, body) =>
    fetch(`${lab.server.url}/api/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ code, ...body }),
    });
  return {
    lab,
    set,
    post,
    join: async (token) => (await post('join', { token })).status,
    stateFor: async (token) => (await (await post('invitation', { token })).json()).state,
    sessions: () => lab.get(`/api/studies/${lab.studyId}/sessions`),
  };
}

test('of 40 who join at once, each asking twice, as many as there are places get one, and a turn each', async () => {
  const { lab, join, sessions, stateFor } = await openLink(12);
  const tokens = Array.from({ length: 40 }, newToken);
  const statuses = await Promise.all(tokens.map((token) => Promise.all([join(token), join(token)])));
  expect(statuses.map(String).toSorted()).toEqual([
    ...Array(12).fill('204,204'),
    ...Array(28).fill('409,409'),
  ]);
  expect((await sessions()).map(({ number, remote }) => remote && number)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
  const database = await Database.open(lab.dataFolder);
  expect(new Set((await database.session.findMany()).map(({ turn }) => turn)).size).toBe(12);
  await database.$disconnect();

  const seated = tokens[statuses.findIndex(([status]) => status === 204)];
  expect([await stateFor(seated), await stateFor(newToken())]).toEqual(['joined', 'full']);
  const tablet = lab.tablet(seated);
  const { playsHere, step } = await tablet.viewWhen();
  expect([playsHere, step.kind, /tablet/.test(step.text)]).toEqual([true, 'consent', false]);
  await tablet.send('proceed', { position: 0, consent: true });
  expect((await lab.get('/api/participants')).flatMap((each) => each.consentText ?? [])).toEqual([step.text]);
});

test('declining frees a place, and so does staying away before the consent, but not after it', async () => {
  const { lab, join, sessions, stateFor } = await openLink(3);
  const [declines, agrees, leaves, reads, late] = Array.from({ length: 5 }, newToken);
  for (const [token, consent] of [
    [declines, false],
    [agrees, true],
  ]) {
    await join(token);
    const tablet = lab.tablet(token);
    await tablet.send('proceed', { position: 0, consent });
    tablet.close();
  }
  expect([await join(leaves), await join(reads), await join(late)]).toEqual([204, 204, 409]);
  await lab.tablet(reads).viewWhen();

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 31 * 60_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(await join(late)).toBe(204);
  const states = await Promise.all([agrees, leaves, reads].map(stateFor));
  expect(states).toEqual(['joined', 'full', 'joined']);
  expect(await sessions()).toHaveLength(4);
});

test('a closed link lets its listeners finish, and tells nothing of the study', async () => {
  const { lab, set, post, join, stateFor } = await openLink(5, 'method: abchr\nlanguage: de');
  expect(await lab.get(`/api/studies/${lab.studyId}`)).toMatchObject({ frozen: true });
  const token = newToken();
  expect(await (await post('invitation', { token })).json()).toEqual({
    state: 'open',
    language: 'de',
    expectedDurationS: expect.any(Number),
  });
  await join(token);
  expect((await set({ places: 5, open: false })).link).toMatchObject({ taken: 1, open: false });
  expect([await stateFor(token), await stateFor(newToken()), await join(newToken())]).toEqual([
    'joined',
    'closed',
    409,
  ]);
  await set({ places: 5, open: true });
  expect(await join(lab.room.token)).toBe(409);
  expect(await join('short')).toBe(400);
  expect((await post('join', { code: 'wrong', token: newToken() })).status).toBe(404);
  await expect(set({ places: 0, open: true })).rejects.toThrow(/400/);
});

test('a study that needs a calibrated level gets no link', async () => {
  await expect(openLink(5, 'method: abchr\nplayback: { levelDbA: 65 }')).rejects.toThrow(/409.*levelDbA/);
});
