import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { expect, test } from 'vitest';
import { writeFileAtomically } from '#formats';
import { auralab, scratchFolder, serve } from '../../../tests/support/cli.js';
import { answerTrial, openLaboratory } from '../../../tests/support/laboratory.js';
import { Database, databasePath } from '../database/database.js';
import { migrate, migrationsOf } from '../database/migrate.js';
import { withSqliteFile } from '../database/sqlite-file.js';
import { sha256 } from '../store/file-store.js';
import { backUp } from './backup.js';
import { restore } from './restore.js';

const query = (folder, sql) => withSqliteFile(databasePath(folder), ({ run }) => run(sql));
const count = async (folder, table) => (await query(folder, `SELECT count(*) AS n FROM ${table}`))[0].n;
const backupsOf = (folder) =>
  readdirSync(join(folder, 'backups')).map((name) => join(folder, 'backups', name));

async function folderWithStations(...names) {
  const folder = scratchFolder();
  const database = await Database.open(folder);
  await database.station.createMany({ data: names.map((name) => ({ name })) });
  await database.$disconnect();
  return folder;
}

test('an older database is backed up before it is migrated, and a new or current one is not', async () => {
  const folder = scratchFolder();
  const [first] = (await migrationsOf(databasePath(folder))).missing;
  const client = createClient({ url: pathToFileURL(databasePath(folder)).href });
  await migrate(client, [first]);
  await client.execute("INSERT INTO Station (id, name) VALUES ('room', 'Room')");
  client.close();
  for (const database of await Promise.all([Database.open(folder), Database.open(folder)]))
    await database.$disconnect();

  expect(backupsOf(folder)).toEqual([expect.stringMatching(/before-update$/)]);
  const [backup] = backupsOf(folder);
  expect((await migrationsOf(databasePath(backup))).applied).toEqual([first]);
  expect(await count(backup, 'Station')).toBe(1);
  expect(existsSync(join(await folderWithStations(), 'backups'))).toBe(false);
});

test('a backup made while answers arrive is consistent, and a session goes on from it in an empty folder', async () => {
  const lab = await openLaboratory('method: abchr\ntraining: { trials: 0 }\nrepetitions: 100');
  const { tablet, token } = await lab.seat();
  await answerTrial(tablet);
  const upload = join(lab.dataFolder, 'library', sha256('An upload'));
  await writeFileAtomically(upload, 'An upload');
  const output = join(lab.folder, 'Sicherung #1 100%');
  const state = { done: false };
  const made = auralab(['backup', '-o', output, '--data', lab.dataFolder]).finally(() => (state.done = true));
  for (let trial = 0; trial < 150 && !state.done; trial++)
    expect(await answerTrial(tablet)).toEqual({ ok: true });
  expect((await made).code).toBe(0);

  await lab.server.close();
  const audio = readdirSync(join(lab.dataFolder, 'files'));
  rmSync(lab.dataFolder, { recursive: true });
  const { stdout } = await auralab(['restore', output, '--data', lab.dataFolder, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ previous: null, warnings: [] });
  expect(readdirSync(join(lab.dataFolder, 'files'))).toEqual(audio);
  expect(readFileSync(upload, 'utf8')).toBe('An upload');
  await lab.start();
  const [{ answered }] = await lab.get(`/api/studies/${lab.studyId}/sessions`);
  expect(answered).toBeGreaterThan(0);
  expect(await count(lab.dataFolder, 'Rating')).toBe(2 * answered);
  expect(await answerTrial(lab.tablet(token))).toEqual({ ok: true });
});

test('a restore refuses a running server, but not a killed one, and can itself be undone', async () => {
  const folder = await folderWithStations('First');
  const backup = await backUp(folder);
  await query(folder, "INSERT INTO Station (id, name) VALUES ('later', 'Later')");
  const { child } = await serve(['--no-station', '--data', folder]);
  await expect(restore(backup, folder)).rejects.toThrow(/is running.*Stop it/);
  await new Promise((done) => child.once('exit', done).kill('SIGKILL'));

  const { previous } = await restore(backup, folder);
  expect(await count(folder, 'Station')).toBe(1);
  await restore(previous, folder);
  expect(await count(folder, 'Station')).toBe(2);
});

test('a newer, damaged or absent backup is refused, and nothing changes', async () => {
  const folder = await folderWithStations('First');
  const [newer, damaged] = [await backUp(folder, scratchFolder()), await backUp(folder, scratchFolder())];
  await query(
    newer,
    "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('1', '', '2999_x')",
  );
  writeFileSync(databasePath(damaged), readFileSync(databasePath(damaged)).fill(7, 8192, 20_000));
  await expect(restore(newer, folder)).rejects.toThrow(/newer version/);
  await expect(restore(damaged, folder)).rejects.toThrow(/damaged/);
  await expect(restore(scratchFolder(), folder)).rejects.toThrow(/no backup/);
  await expect(restore(folder, folder)).rejects.toThrow(/itself/);
  await expect(backUp(folder, newer)).rejects.toThrow(/not empty/);
  expect(existsSync(join(folder, 'backups'))).toBe(false);
  expect(await count(folder, 'Station')).toBe(1);
});

test('a restore keeps a damaged database as it is, and mends damaged audio', async () => {
  const lab = await openLaboratory();
  await lab.server.close();
  const backup = await backUp(lab.dataFolder, scratchFolder());
  const folder = scratchFolder();
  await restore(backup, folder);
  const [one, other] = readdirSync(join(folder, 'files')).map((name) => join('files', name));
  for (const path of [databasePath(folder), join(folder, one), join(folder, other), join(backup, other)])
    writeFileSync(path, 'Whatever is left of it, which may be more than nothing.');

  const { previous, warnings } = await restore(backup, folder);
  expect(readFileSync(databasePath(previous), 'utf8')).toMatch(/^Whatever is left/);
  expect(await count(folder, 'Study')).toBe(1);
  expect(readFileSync(join(folder, one)).equals(readFileSync(join(backup, one)))).toBe(true);
  expect(warnings).toEqual([expect.stringContaining(other)]);
});
