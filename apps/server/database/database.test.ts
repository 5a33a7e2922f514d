import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createClient } from '@libsql/client';
import { expect, test } from 'vitest';
import { driftSteps } from '../../../scripts/schema-engine.js';
import { scratchFolder } from '../../../tests/support/cli.js';
import { Database, databasePath } from './database.js';
import { migrate, migrationsOf } from './migrate.js';

test('the migrations lead to the schema', async () => {
  const folder = scratchFolder();
  await (await Database.open(folder)).$disconnect();
  expect(await driftSteps(pathToFileURL(databasePath(folder)).href)).toBe(0);
});

test('writes are synchronous, and foreign keys hold, in a folder with an awkward name', async () => {
  const database = await Database.open(`${scratchFolder()}/Hörraum #1 100%`);
  const [settings] =
    await database.$queryRaw`SELECT * FROM pragma_journal_mode, pragma_synchronous, pragma_foreign_keys`;
  expect(Object.values(settings).map(String)).toEqual(['wal', '2', '1']);
  await database.$disconnect();
});

test("a write made during another request's transaction survives its rollback", async () => {
  const database = await Database.open(scratchFolder());
  const started = {};
  started.promise = new Promise((resolve) => (started.resolve = resolve));
  const failing = database.$transaction(async (tables) => {
    await tables.station.create({ data: { name: 'rolled back' } });
    started.resolve();
    await new Promise((resolve) => setTimeout(resolve, 50));
    throw new Error('abandoned');
  });
  const other = started.promise.then(() => database.station.create({ data: { name: 'kept' } }));
  await expect(failing).rejects.toThrow('abandoned');
  await other;
  expect(await database.station.findMany()).toMatchObject([{ name: 'kept' }]);
  await database.$disconnect();
});

test('two hundred transactions that read before they write all count, however long they queue', async () => {
  const database = await Database.open(scratchFolder());
  const { id } = await database.draft.create({ data: { source: '' } });
  const slow = database.$transaction(() => new Promise((resolve) => setTimeout(resolve, 2200)));
  const increment = async (tables) => {
    const { revision } = await tables.draft.findUniqueOrThrow({ where: { id } });
    await tables.draft.update({ where: { id }, data: { revision: revision + 1 } });
  };
  await Promise.all([slow, ...Array.from({ length: 200 }, () => database.$transaction(increment))]);
  expect(await database.draft.findMany()).toMatchObject([{ revision: 200 }]);
  await database.$disconnect();
});

test("another process cannot write between a transaction's reading and its writing", async () => {
  const folder = scratchFolder();
  const database = await Database.open(folder);
  const other = createClient({ url: pathToFileURL(databasePath(folder)).href });
  await database.$transaction(async (tables) => {
    await tables.station.count();
    await expect(other.execute("INSERT INTO Station (id, name) VALUES ('a', 'a')")).rejects.toThrow('BUSY');
    await tables.station.create({ data: { name: 'kept' } });
  });
  expect(await database.station.findMany()).toMatchObject([{ name: 'kept' }]);
  other.close();
  await database.$disconnect();
});

test('a migration that breaks off leaves none of its changes, and is made at the next start', async () => {
  const folder = scratchFolder();
  const { missing } = await migrationsOf(databasePath(folder));
  const client = createClient({ url: pathToFileURL(databasePath(folder)).href });
  await migrate(client, missing.slice(0, 1));
  const tables = async () => (await client.execute('SELECT sql FROM sqlite_master')).rows;
  await client.execute(
    "CREATE TRIGGER fault BEFORE INSERT ON _prisma_migrations BEGIN SELECT RAISE(FAIL, 'cut off'); END",
  );
  const before = await tables();
  await expect(Database.open(folder)).rejects.toThrow('cut off');
  expect(await tables()).toEqual(before);
  await client.execute('DROP TRIGGER fault');
  client.close();
  await (await Database.open(folder)).$disconnect();
  expect((await migrationsOf(databasePath(folder))).missing).toEqual([]);
});

test.runIf(process.platform === 'linux')('transactions leave no connection open', async () => {
  const database = await Database.open(scratchFolder());
  const before = readdirSync('/proc/self/fd').length;
  for (let i = 0; i < 200; i++) await database.$transaction([database.station.count()]);
  expect(readdirSync('/proc/self/fd').length - before).toBeLessThan(20);
  await database.$disconnect();
});

test('a database from a newer version is refused untouched', async () => {
  const folder = scratchFolder();
  const database = await Database.open(folder);
  await database.$executeRaw`INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('1', '', '29990101000000_future')`;
  await database.$queryRaw`PRAGMA wal_checkpoint(TRUNCATE)`;
  await database.$disconnect();
  const before = readFileSync(databasePath(folder));
  await expect(Database.open(folder)).rejects.toThrow(/newer version.*Update/);
  expect(readFileSync(databasePath(folder)).equals(before)).toBe(true);
});

test('the rows of the first schema survive every later migration, table rebuilds included', async () => {
  const folder = scratchFolder();
  const migrations = new URL('../../../prisma/migrations/', import.meta.url);
  const [first] = readdirSync(migrations).toSorted();
  const client = createClient({ url: pathToFileURL(databasePath(folder)).href });
  await client.executeMultiple(`${readFileSync(new URL(`${first}/migration.sql`, migrations), 'utf8')}
    CREATE TABLE _prisma_migrations (id, checksum, finished_at, migration_name, applied_steps_count);
    INSERT INTO _prisma_migrations (migration_name) VALUES ('${first}');
    INSERT INTO Study (id, digest, source, prepared) VALUES ('study', '', '', '');
    INSERT INTO Station (id, name) VALUES ('room', 'Room');
    INSERT INTO Credential (hash, role, stationId) VALUES ('hash', 'station', 'room');
    INSERT INTO Participant (id, name) VALUES ('person', 'Planted Name');
    INSERT INTO Session (id, studyId, participantId, stationId, number, simulated, seed, plan)
      VALUES ('session', 'study', 'person', 'room', 1, false, '', '[]');
    INSERT INTO Trial (sessionId, position, heard) VALUES ('session', 2, '[]');
    INSERT INTO Rating VALUES ('session', 2, 1, 3.7);`);
  client.close();

  const database = await Database.open(folder);
  const include = {
    participant: true,
    station: { include: { credentials: true } },
    trials: { include: { ratings: true } },
  };
  expect(await database.session.findMany({ include })).toMatchObject([
    {
      participant: { name: 'Planted Name' },
      station: { name: 'Room', credentials: [{ hash: 'hash' }] },
      trials: [{ ratings: [{ grade: 3.7 }] }],
    },
  ]);
  await database.$disconnect();
});
