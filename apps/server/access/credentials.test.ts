import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '#server';
import { auralabPath, scratchFolder } from '../../../tests/support/cli.js';
import { openConsoleSocket } from '../../../tests/support/console-socket.js';
import { answerTrial, openLaboratory, scriptedStation } from '../../../tests/support/laboratory.js';
import { filesIn } from '../../../tests/support/library.js';
import { until } from '../../../tests/support/waiting.js';
import { Database } from '../database/database.js';
import { fitsHash, hashOfPassword, storePasswordHash } from './password.js';

const signIn = ({ url }, password, headers = {}) =>
  fetch(`${url}/api/auth/sign-in`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ password }),
  });
const statusFor = async ({ url }, cookie, path = 'studies', method = 'GET') =>
  (await fetch(`${url}/api/${path}`, { method, headers: { cookie } })).status;

test('a hash is salted scrypt, and a short password gets none', async () => {
  // RFC 7914, section 12: the first 32 bytes of its third vector.
  const published = '7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2';
  expect(await fitsHash('pleaseletmein', `scrypt$16384$8$1$SodiumChloride$${published}`)).toBe(true);
  expect(await hashOfPassword('ten letters')).not.toBe(await hashOfPassword('ten letters'));
  await expect(hashOfPassword(' short ')).rejects.toThrow('has 5 characters');
});

test('a lasting password holds at once and after a restart, signs consoles out, and is on no disk', async () => {
  const dataFolder = join(scratchFolder(), 'data');
  const start = async (password) => {
    const server = await startServer({ dataFolder, port: 0, password });
    onTestFinished(() => server.close());
    return server;
  };
  const first = await start();
  const [cookie] = (await signIn(first, first.password)).headers.get('set-cookie').split(';');
  const lasting = 'Hörsaal um zwölf';
  execFileSync(process.execPath, [auralabPath, 'password', '--data', dataFolder], {
    input: `${lasting}\r\n`,
  });
  expect(await statusFor(first, cookie)).toBe(401);
  expect((await signIn(first, first.password)).status).toBe(401);

  const second = await start();
  expect([second.password, (await signIn(second, lasting.normalize('NFD'))).status]).toEqual(['', 204]);
  for (const { parentPath, name } of filesIn(dataFolder, '.'))
    expect([name, readFileSync(join(parentPath, name)).includes(lasting)]).toEqual([name, false]);
  const given = await start('given');
  expect([(await signIn(given, 'given')).status, (await signIn(given, lasting)).status]).toEqual([204, 401]);

  const database = await Database.open(dataFolder);
  await storePasswordHash(database, null).finally(() => database.$disconnect());
  expect((await signIn(second, lasting)).status).toBe(401);
});

test("signing out ends one console's cookie and socket, or everyone's", async () => {
  const { server } = await openLaboratory();
  const open = async () => openConsoleSocket(server.url, await signIn(server, server.password));
  const [one, two, three] = [await open(), await open(), await open()];
  await statusFor(server, one.cookie, 'auth/sign-out', 'POST');
  await until('its socket to close', () => one.socket.disconnected);
  expect([
    await statusFor(server, one.cookie),
    await statusFor(server, two.cookie),
    two.socket.connected,
  ]).toEqual([401, 200, true]);
  await statusFor(server, two.cookie, 'auth/sign-out-everywhere', 'POST');
  await until('the other sockets to close', () => two.socket.disconnected && three.socket.disconnected);
  expect(await statusFor(server, three.cookie)).toBe(401);

  const proxied = await signIn(server, server.password, { origin: server.url.replace('http', 'https') });
  expect(proxied.headers.get('set-cookie')).toMatch(/^__Host-.*; Secure/);
});

test("a station's and a tablet's token can be ended, and the session goes on with new ones", async () => {
  const lab = await openLaboratory();
  const { sessionId, token, tablet } = await lab.seat();
  await answerTrial(tablet);
  const renewed = await (await lab.experimenter.request(`/api/stations/${lab.room.id}/token`, {})).json();
  await until('the station to be cut off', () => lab.station.socket.disconnected);
  await expect(scriptedStation(lab.server.url, lab.room.token)).rejects.toThrow('unauthorized');
  await scriptedStation(lab.server.url, renewed.token);

  const pairing = `/api/sessions/${sessionId}/pairing`;
  const { code } = await (await lab.experimenter.request(pairing, {})).json();
  await lab.experimenter.request(pairing, undefined, 'DELETE');
  await expect(tablet.viewWhen(() => false)).rejects.toThrow('lost its connection');
  await expect(lab.tablet(token).viewWhen()).rejects.toThrow('unauthorized');
  await expect(lab.experimenter.request('/api/pair', { code })).rejects.toThrow('401');

  await answerTrial(lab.tablet(await lab.experimenter.pairTablet(sessionId)));
  expect(await lab.get(`/api/sessions/${sessionId}/trials`)).toHaveLength(2);
});
