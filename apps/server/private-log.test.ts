import { expect, onTestFinished, test, vi } from 'vitest';
import { openLaboratory } from '../../tests/support/laboratory.js';
import { Database } from './database/database.js';
import { SessionRecord } from './sessions/session-record.js';
import { SessionsService } from './sessions/sessions.service.js';

test("a fault is logged with its place, and without the participant's data that it quotes", async () => {
  const lab = await openLaboratory();
  const database = await Database.open(lab.dataFolder);
  const { tablet } = await lab.seat();
  let log = '';
  const faulty = () =>
    database.participant.create({ data: { name: 'Planted "Name"', contact: 'planted@lab.invalid', no: 1 } });
  await expect(faulty()).rejects.toThrow('planted@lab.invalid');
  vi.spyOn(SessionsService.prototype, 'create').mockImplementation(faulty);
  vi.spyOn(SessionRecord.prototype, 'consent').mockImplementation(() => JSON.parse('{"a":"Planted","b":x}'));
  for (const stream of [process.stderr, process.stdout])
    vi.spyOn(stream, 'write').mockImplementation((text) => (log += text));
  onTestFinished(() => (vi.restoreAllMocks(), database.$disconnect()));

  await expect(lab.seat()).rejects.toThrow('500');
  expect(await tablet.send('proceed', { position: 0, consent: true })).toMatchObject({ code: 'not-saved' });
  const headers = { 'content-type': 'application/json' };
  await fetch(`${lab.server.url}/api/pair`, { method: 'POST', headers, body: '{"name": Planted' });
  expect(log).toMatch(/Unknown argument `no`[^]*A session could not be saved/);
  expect(log).not.toMatch(/planted|127\.0\.0\.1/i);
});
