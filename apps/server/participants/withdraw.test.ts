import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RATING_PAGE } from '#study';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';
import { answerTrial, hearAll, openLaboratory } from '../../../tests/support/laboratory.js';
import { tracesIn, tracesUnder } from '../../../tests/support/traces.js';
import { backUp } from '../backups/backup.js';
import { restore } from '../backups/restore.js';
import { Database, databasePath } from '../database/database.js';
import { withSqliteFile } from '../database/sqlite-file.js';
import { sha256 } from '../store/file-store.js';
import { recordWithdrawal } from './withdrawals.js';

/** One participant who stays, and one in mid-session who will withdraw, with a backup that holds both. */
async function laboratoryOfTwo() {
  const lab = await openLaboratory();
  await answerTrial((await lab.seat({ participant: { name: 'Staying Name' } })).tablet);
  const participant = { name: 'Plänted Leaver', contact: 'leaver@example.invalid' };
  const seat = await lab.seat({ participant, seed: 'leaver-seed' });
  await answerTrial(seat.tablet);
  const [{ id }] = await lab.get('/api/participants');
  const traces = [
    participant.name,
    participant.contact,
    'leaver-seed',
    id,
    seat.sessionId,
    sha256(seat.token),
  ];
  const backup = await backUp(lab.dataFolder);
  return { lab, seat, id, traces, backup };
}

/** Another process copies the folder, since closing a file ends the locks that this one has on it. */
function traced(folder, texts) {
  const copy = scratchFolder();
  execFileSync(process.execPath, [
    '-e',
    'fs.cpSync(...process.argv.slice(1), { recursive: true })',
    folder,
    copy,
  ]);
  return tracesUnder(copy, texts);
}

const withdraw = async (lab, id) =>
  (await lab.experimenter.request(`/api/participants/${id}`, undefined, 'DELETE')).json();
const namesIn = (folder) =>
  withSqliteFile(databasePath(folder), async ({ run }) =>
    (await run('SELECT name FROM Participant')).map(({ name }) => name),
  );
const isTurnedAway = (lab, token) =>
  fetch(`${lab.server.url}/api/tablet/audio/x`, { headers: { authorization: `Bearer ${token}` } }).then(
    ({ status }) => status === 401,
  );

test('a withdrawal in mid-session leaves no byte in the data folder, its log or its backups', async () => {
  const { lab, seat, id, traces, backup } = await laboratoryOfTwo();
  const holders = new Set(traced(lab.dataFolder, traces).map((trace) => trace.split(':')[0]));
  expect([...holders]).toEqual(expect.arrayContaining(['auralab.db-wal', expect.stringMatching(/^backups/)]));

  const logs = [vi.spyOn(process.stdout, 'write'), vi.spyOn(process.stderr, 'write')];
  onTestFinished(() => vi.restoreAllMocks());
  const position = await hearAll(seat.tablet);
  const withdrawal = withdraw(lab, id);
  // It may arrive before or after the erasure, and must leave no trace either way.
  seat.tablet.socket.emit('answer', { position, grades: [null, 2, 5] });
  expect(await withdrawal).toEqual({ problems: [] });
  await vi.waitFor(() => expect(seat.tablet.socket.connected).toBe(false));
  expect(await isTurnedAway(lab, seat.token)).toBe(true);
  expect(traced(lab.dataFolder, traces)).toEqual([]);
  expect(tracesIn('log', logs.flatMap(({ mock }) => mock.calls).join(), traces)).toEqual([]);
  expect(await namesIn(backup)).toEqual(['Staying Name']);
  expect(await lab.get(`/api/studies/${lab.studyId}/sessions`)).toMatchObject([{ number: 1, answered: 1 }]);
  await expect(withdraw(lab, id)).rejects.toThrow(/404/);
  expect(await answerTrial((await lab.seat()).tablet)).toEqual({ ok: true });
});

test("a session that played in the participant's own browser takes its station along", async () => {
  const lab = await openLaboratory();
  const { sessionId } = await lab.seat({ stationId: RATING_PAGE });
  await withdraw(lab, (await lab.get('/api/participants'))[0].id);
  expect(traced(lab.dataFolder, [sessionId])).toEqual([]);
});

test('the command lists, erases, and ends the session on a running server', async () => {
  const { lab, seat, id, traces } = await laboratoryOfTwo();
  const run = (...args) => auralab(['withdraw', ...args, '--data', lab.dataFolder]);
  expect((await run()).stdout).toContain(`${id}  noise, session 2  Plänted Leaver`);
  expect(await run(id)).toMatchObject({ code: 0, stderr: '' });
  await vi.waitFor(() => expect(seat.tablet.socket.connected).toBe(false), 10_000);
  expect(traced(lab.dataFolder, traces)).toEqual([]);
  expect(await run(id)).toMatchObject({ code: 2, stderr: expect.stringContaining('no participant') });
});

test.each(['after the record', 'after the deletion'])(
  'a crash %s is finished by the next start',
  async (when) => {
    const { lab, id, traces, backup } = await laboratoryOfTwo();
    await lab.server.close();
    cpSync(backup, join(lab.dataFolder, 'backups', '.unfinished-backup'), { recursive: true });
    await recordWithdrawal(lab.dataFolder, sha256(id), [lab.studyId]);
    if (when === 'after the deletion') {
      await withSqliteFile(databasePath(lab.dataFolder), ({ run }) =>
        run('DELETE FROM Participant WHERE id = ?', id),
      );
    }
    await lab.start();
    expect(traced(lab.dataFolder, traces)).toEqual([]);
    expect(readdirSync(join(lab.dataFolder, 'withdrawals'))).toEqual([`${sha256(id)}.json`]);
  },
);

test('restoring a backup that was out of reach does not bring the person back', async () => {
  const { lab, id, traces } = await laboratoryOfTwo();
  const elsewhere = await backUp(lab.dataFolder, join(lab.folder, 'elsewhere'));
  await withdraw(lab, id);
  await lab.server.close();
  await restore(elsewhere, lab.dataFolder);
  expect(await namesIn(elsewhere)).toHaveLength(2);
  expect(await namesIn(lab.dataFolder)).toEqual(['Staying Name']);
  expect(traced(lab.dataFolder, traces)).toEqual([]);
});

test('a backup that cannot be cleaned is named, and the withdrawal stays open until it is gone', async () => {
  const { lab, id } = await laboratoryOfTwo();
  const broken = join(lab.dataFolder, 'backups', 'broken');
  mkdirSync(broken);
  writeFileSync(databasePath(broken), 'No database, but long enough to be taken for the start of one.');
  expect((await withdraw(lab, id)).problems).toEqual([expect.stringMatching(/broken.*delete this backup/)]);
  const states = () => readdirSync(join(lab.dataFolder, 'withdrawals')).map((name) => name.split('.')[1]);
  expect(states()).toEqual(['pending']);
  rmSync(broken, { recursive: true });
  await (await Database.open(lab.dataFolder)).$disconnect();
  expect(states()).toEqual(['json']);
});

test('every table that names a participant or a session loses its rows with them', async () => {
  const database = await Database.open(scratchFolder());
  const loose = await database.$queryRaw`
    SELECT t.name || '.' || c.name AS name FROM sqlite_master t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND (c.name LIKE '%sessionId' OR c.name LIKE '%participantId') AND NOT EXISTS
      (SELECT 1 FROM pragma_foreign_key_list(t.name) k WHERE k."from" = c.name AND k.on_delete = 'CASCADE')`;
  expect(loose).toEqual([{ name: 'Station.activeSessionId' }]);
  await database.$disconnect();
});
