// Each folder of `fixtures` was written by a released version. Mend the code if one fails, never the fixture.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Random } from '#base';
import { readRoom } from '#formats';
import { startServer } from '#server';
import { startVirtualStation } from '#station';
import { ConsoleClient } from '../apps/cli/rehearsal/console-client.js';
import { TabletClient } from '../apps/cli/rehearsal/tablet-client.js';
import { writeExport } from '../apps/cli/write-export.js';
import { databasePath, withSqliteFile } from '../apps/server/database/sqlite-file.js';
import { addStudy } from '../apps/server/studies/add-study.js';
import { scratchFolder } from './support/cli.js';
import { isQuiet } from './support/laboratory.js';

const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

describe.each(readdirSync(fixtures).filter((name) => /^\d/.test(name)))(
  'what version %s wrote',
  (version) => {
    const given = JSON.parse(readFileSync(join(fixtures, version, 'given.json'), 'utf8'));
    function copy() {
      const folder = scratchFolder();
      cpSync(join(fixtures, version), folder, { recursive: true });
      return { folder, dataFolder: join(folder, 'data') };
    }

    test('its room file and study file are read, and make their sounds', async () => {
      const { folder } = copy();
      expect(await readRoom(join(folder, 'room.json'))).toMatchObject({
        simulated: true,
        sampleRateHz: 48_000,
      });
      const { prepared } = await addStudy(join(folder, 'study.yaml'), join(folder, 'fresh'));
      expect(prepared.study).toMatchObject({ method: 'mushra', repetitions: 3 });
      expect(prepared.stimuli).toHaveLength(3);
    });

    test('its grades are all exported', async () => {
      const { folder, dataFolder } = copy();
      await writeExport(dataFolder, 'study', join(folder, 'export'), new Random(0));
      const rows = parse(readFileSync(join(folder, 'export', 'ratings.csv')), { columns: true, bom: true });
      // The first answer is the training, and the first button the open reference.
      const grades = given.flatMap(({ answers }) => answers.slice(1).flatMap(([, each]) => each.slice(1)));
      expect(sorted(rows.map(({ rating }) => Number(rating)))).toEqual(sorted(grades));
    });

    test('its data folder opens whole, and the unfinished session goes on with its tablet and station', async () => {
      const { dataFolder } = copy();
      const server = await startServer({ dataFolder, port: 0 });
      onTestFinished(() => server.close());
      const experimenter = await ConsoleClient.signIn(server.url, server.password);
      const get = async (path) => (await experimenter.request(`/api/${path}`)).json();
      expect(await get('studies/study/sessions')).toMatchObject([3, 3, 1].map((answered) => ({ answered })));
      expect(await get('studies/study/open-link')).toMatchObject({ link: { places: 5 } });
      expect(await get('library/entries')).toMatchObject([{ path: 'noise.wav' }]);
      expect(await get('jobs')).toMatchObject([{ state: 'done' }]);
      expect(await get('drafts')).toHaveLength(1);

      const { stationToken, tabletToken, answers } = given[2];
      const station = await startVirtualStation({ serverUrl: server.url, token: stationToken });
      onTestFinished(() => station.close());
      const tablet = new TabletClient(server.url, tabletToken);
      onTestFinished(() => tablet.close());
      const [position, grades] = answers.at(-1);
      expect((await tablet.viewWhen(isQuiet)).position).toBe(position + 1);
      expect(await tablet.send('answer', { position, grades })).toEqual({ ok: true });
    });

    test('the migrations that it applied have not been edited', async () => {
      const applied = await withSqliteFile(databasePath(copy().dataFolder), ({ run }) =>
        run('SELECT migration_name AS name, checksum FROM _prisma_migrations'),
      );
      expect(applied.length).toBeGreaterThan(0);
      for (const { name, checksum } of applied) {
        const sql = readFileSync(new URL(`../prisma/migrations/${name}/migration.sql`, import.meta.url));
        expect(createHash('sha256').update(sql).digest('hex')).toBe(checksum);
      }
    });
  },
);
