import { expect, test } from 'vitest';
import { z } from 'zod';
import { answerTrial, openLaboratory } from '../../../tests/support/laboratory.js';
import { routes } from '../../../tests/support/routes.js';
import { notes } from './notes.js';

const apiRoutes = () => routes().filter(({ path }) => path.startsWith('/api/'));

test('every route has its line in notes.ts, and every line its route', () => {
  const names = apiRoutes().map(({ method, path }) => `${method} ${path}`);
  expect(Object.keys(notes).toSorted()).toEqual(names.toSorted());
});

test("the served description has every route, and the server's answers fit it", async () => {
  const lab = await openLaboratory();
  const { sessionId, tablet } = await lab.seat();
  await answerTrial(tablet);
  const { paths } = await (await fetch(`${lab.server.url}/api/openapi.json`)).json();
  const tried = [];
  for (const { method, path, role } of apiRoutes()) {
    const { security, responses, requestBody } = paths[path.replace(/:(\w+)/g, '{$1}')][method.toLowerCase()];
    const [[status, { content }]] = Object.entries(responses);
    expect([path, security.flatMap(Object.keys)]).toEqual([path, role === 'anyone' ? [] : [role]]);
    expect([path, content === undefined]).toEqual([path, status === '204']);
    const address = path
      .replace('studies/:id', `studies/${lab.studyId}`)
      .replace('sessions/:id', `sessions/${sessionId}`);
    const schema = content?.['application/json']?.schema;
    if (method !== 'GET' || requestBody || !schema || address.includes(':')) continue;
    expect([path, z.fromJSONSchema(schema).safeParse(await lab.get(address)).error]).toEqual([
      path,
      undefined,
    ]);
    tried.push(path);
  }
  expect(tried).toEqual(
    expect.arrayContaining(['/api/studies/:id', '/api/sessions/:id/trials', '/api/stations']),
  );
  expect(paths['/api/stations/{id}/level'].post).toMatchObject({
    parameters: [{ name: 'id', in: 'path', required: true }],
    requestBody: {
      content: { 'application/json': { schema: { properties: { meterDbA: { maximum: 120 } } } } },
    },
  });
});
