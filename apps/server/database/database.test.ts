import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { driftSteps } from '../../../scripts/schema-engine.js';
import { scratchFolder } from '../../../tests/support/cli.js';
import { Database, databasePath } from './database.js';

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
