import { io } from 'socket.io-client';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  answerTrial,
  hearAll,
  openLaboratory,
  passTexts,
  scriptedStation,
} from '../../../tests/support/laboratory.js';
import { openConsoleSocket } from '../../../tests/support/console-socket.js';
import { routes } from '../../../tests/support/routes.js';
import { CredentialsService } from './credentials.service.js';
import { isSameOrigin } from './same-origin.js';

const post = (lab, path, body, headers = {}) =>
  fetch(lab.server.url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

test("every route names its role, and only these are not the experimenter's", () => {
  const others = routes().filter(({ role }) => role !== 'experimenter');
  expect(others.map(({ role, method, path }) => `${role} ${method} ${path}`).toSorted()).toEqual([
    'anyone GET /',
    'anyone GET /api/health',
    'anyone GET /api/openapi.json',
    'anyone GET /rate',
    'anyone GET /station',
    'anyone POST /api/auth/sign-in',
    'anyone POST /api/invitation',
    'anyone POST /api/join',
    'anyone POST /api/pair',
    'station GET /api/station/files/:hash',
    'station PUT /api/station/recordings/:id',
    'tablet GET /api/tablet/audio/:address',
  ]);
});

test('a token opens the routes and the socket of its own role, and nothing else', async () => {
  const lab = await openLaboratory();
  const tokens = {
    tablet: (await lab.seat()).token,
    station: (await lab.server.enrolStation('Other')).token,
    nobody: 'x',
  };
  const { signal } = lab.prepared.stimuli[0].sources[0];
  for (const [holder, token] of Object.entries(tokens)) {
    for (const { method, path, role } of routes().filter((route) => route.role !== 'anyone')) {
      const url = lab.server.url + path.replace(':hash', signal).replace(':id', lab.studyId);
      const { status } = await fetch(url, { method, headers: { authorization: `Bearer ${token}` } });
      expect([holder, path, status]).toEqual([
        holder,
        path,
        holder !== role ? 401 : holder === 'tablet' || method === 'PUT' ? 404 : 200,
      ]);
    }
    for (const namespace of ['tablet', 'station', 'console', 'page-station', '']) {
      const socket = io(`${lab.server.url}/${namespace}`, {
        auth: { token },
        forceNew: true,
        reconnection: false,
      });
      const admitted = await new Promise((done) =>
        socket.on('connect', () => done(true)).on('connect_error', () => done(false)),
      );
      socket.close();
      expect([holder, namespace, admitted]).toEqual([holder, namespace, holder === namespace]);
    }
  }
});

test('every socket namespace is guarded by a role, and listens to exactly these events', async () => {
  const guard = vi.spyOn(CredentialsService.prototype, 'guard');
  onTestFinished(() => guard.mockRestore());
  const lab = await openLaboratory();
  const { token, tablet } = await lab.seat({ stationId: 'rating-page' });
  await tablet.viewWhen();
  await scriptedStation(lab.server.url, token, '/page-station');
  const signedIn = await post(lab, '/api/auth/sign-in', { password: lab.server.password });
  await openConsoleSocket(lab.server.url, signedIn);

  const roles = new Map(guard.mock.calls.map(([namespace, role]) => [namespace, role]));
  const found = [...guard.mock.calls[0][0].server._nsps.values()].map((namespace) => {
    const sockets = [...namespace.sockets.values()];
    const events = sockets.flatMap((socket) => [...socket.eventNames(), ...socket.listenersAny()]);
    const own = events.filter((name) => name !== 'error' && name !== 'disconnect');
    return [namespace.name, [roles.get(namespace), sockets.length, own.toSorted().join(' ')]];
  });
  expect(Object.fromEntries(found)).toEqual({
    // The test above shows that it admits nobody.
    '/': [undefined, 0, ''],
    '/console': ['experimenter', 1, ''],
    '/station': ['station', 1, 'headphones playback status take'],
    '/tablet': ['tablet', 1, 'answer calibrate play proceed respond stop'],
    '/page-station': ['tablet', 1, 'playback status take'],
  });
});

test("one session can neither see, hear nor answer another's trial", async () => {
  const lab = await openLaboratory();
  const seatInPage = async () => {
    const seat = await lab.seat({ stationId: 'rating-page' });
    const page = await scriptedStation(lab.server.url, seat.token, '/page-station');
    await passTexts(seat.tablet);
    return { ...seat, page, position: await hearAll(seat.tablet) };
  };
  const [own, other] = [await seatInPage(), await seatInPage()];
  const { trial } = other.page.last('load');
  const fetchAs = async ({ token }) => {
    const url = `${lab.server.url}/api/tablet/audio/${trial.stimuli[0].sources[0].signal}`;
    return (await fetch(url, { headers: { authorization: `Bearer ${token}` } })).status;
  };
  expect([await fetchAs(other), await fetchAs(own)]).toEqual([200, 404]);

  const events = [{ kind: 'dropout', block: 0 }];
  const part = {
    trialId: trial.id,
    sequence: 0,
    blockFrames: 256,
    headphones: null,
    events,
    poses: [],
    blocks: 1,
  };
  await own.page.socket.emitWithAck('take', part);
  const grades = [null, 2, 5];
  await own.tablet.send('answer', { sessionId: other.sessionId, position: own.position, grades });
  expect(await lab.get(`/api/sessions/${own.sessionId}/trials`)).toHaveLength(1);
  expect(await lab.get(`/api/sessions/${other.sessionId}/trials`)).toEqual([]);
  expect((await other.tablet.viewWhen()).position).toBe(other.position);
  await answerTrial(other.tablet);
  expect(await lab.get(`/api/sessions/${other.sessionId}/trials`)).toMatchObject([{ faults: [] }]);
});

test('a pairing code works once, however it is typed', async () => {
  const lab = await openLaboratory();
  const id = await lab.experimenter.createSession(lab.studyId, { stationId: lab.room.id });
  const { code, url } = await (await lab.experimenter.request(`/api/sessions/${id}/pairing`, {})).json();
  expect(url).toBe(`${lab.server.url}/rate#${code}`);
  const typed = code.toLowerCase().replace('-', ' ');
  const answers = await Promise.all([typed, typed].map((each) => post(lab, '/api/pair', { code: each })));
  expect(answers.map(({ status }) => status).toSorted()).toEqual([201, 401]);
});

test('wrong passwords are refused, and after ten so is every attempt', async () => {
  const lab = await openLaboratory();
  for (let i = 0; i < 10; i++)
    expect((await post(lab, '/api/auth/sign-in', { password: 'wrong' })).status).toBe(401);
  expect((await post(lab, '/api/auth/sign-in', { password: lab.server.password })).status).toBe(429);
});

test('after ten wrong pairing codes, every attempt is refused', async () => {
  const lab = await openLaboratory();
  const statuses = [];
  for (let i = 0; i < 11; i++) statuses.push((await post(lab, '/api/pair', { code: 'wrong' })).status);
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
});

test("another site's page reaches no route and no socket, even with the cookie, but may link to a page", async () => {
  const lab = await openLaboratory();
  const signedIn = await post(lab, '/api/auth/sign-in', { password: lab.server.password });
  expect(signedIn.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict$/);
  const [cookie] = signedIn.headers.get('set-cookie').split(';');
  const statusWith = async (path, headers, method = 'GET') =>
    (await fetch(lab.server.url + path, { method, headers: { cookie, ...headers } })).status;
  const handshake = '/socket.io/?EIO=4&transport=polling';
  for (const foreign of [
    { origin: 'http://other.invalid' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])
    for (const { method, path } of [...routes(), { method: 'GET', path: handshake }])
      expect([path, await statusWith(path, foreign, method)]).toEqual([path, 403]);
  expect(await statusWith(handshake, { origin: lab.server.url })).toBe(200);
  expect(isSameOrigin({ 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' })).toBe(true);
  const policy = (await fetch(`${lab.server.url}/api/health`)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/);
});

test("another site's page cannot sign in, and a malformed request is told why", async () => {
  const lab = await openLaboratory();
  const { password } = lab.server;
  expect(
    (await post(lab, '/api/auth/sign-in', { password }, { origin: 'http://other.invalid' })).status,
  ).toBe(403);
  expect(await (await post(lab, '/api/auth/sign-in', {})).json()).toMatchObject({
    message: expect.stringContaining('password'),
  });
});
