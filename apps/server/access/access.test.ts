import { io } from 'socket.io-client';
import { expect, test } from 'vitest';
import { openLaboratory } from '../../../tests/support/laboratory.js';
import { routes } from '../../../tests/support/routes.js';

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
        holder !== role ? 401 : holder === 'tablet' ? 404 : 200,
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
