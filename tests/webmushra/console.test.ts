import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../apps/server/webmushra/tasks.js';
import { button, eventually, usePages } from '../pages/pages.js';
import { seriousFaults } from '../support/axe.js';
import { filesIn, openLibrary } from '../support/library.js';
import { CONFIG, writeWebRoot } from './web-root.js';

const openPage = usePages();

test('a webMUSHRA folder becomes a draft and a folder of the library', async () => {
  const { server, get, dataFolder } = await openLibrary();
  const { root } = writeWebRoot();
  writeFileSync(join(root, 'unused.wav'), 'not even audio');
  const page = await openPage(`${server.url}/#password=${server.password}`);
  await button(page, 'Import from webMUSHRA').click();
  await page.locator('input[webkitdirectory]').setInputFiles(root);
  await page.getByText('Trials for each participant: 3. Audio files: 3.').waitFor();
  await page.getByText(/"spatial" page "where" .* LEFT OUT/).waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, 'Import').click();
  await page.getByText(/10 ms of silence: low in "noise"/).waitFor();
  await page.getByRole('link', { name: 'Open the draft' }).click();
  await page.waitForURL(/\/drafts\/./);
  await page.close();

  const paths = (await get('library/entries')).map(({ path }) => path);
  expect(paths).toEqual(['codecs/high/a.wav', 'codecs/low/a.wav', 'codecs/ref.wav']);
  await eventually(() => filesIn(dataFolder, 'scratch')).toEqual([]);
  const [{ id }] = await get('drafts');
  expect((await get(`drafts/${id}`)).source).toContain('low: codecs/low/a.wav');
});

test('an uploaded config reaches no file that lies on the server', async () => {
  const { root, config: location } = writeWebRoot();
  for (const [path, refusal] of [
    ['configs/audio/ref.wav', /Audio is missing/],
    [join(root, 'configs/audio/ref.wav'), /Audio is missing/],
    ['../configs/audio/ref.wav', /leads out of/],
  ]) {
    writeFileSync(location, `pages: [{ type: mushra, reference: '${path}', stimuli: { a: '${path}' } }]`);
    await expect(readConfig({ config: { path: 'configs/c.yaml', location }, paths: [] })).rejects.toThrow(
      refusal,
    );
  }
});

test('a failed import leaves nothing', async () => {
  const { upload, job, get, dataFolder } = await openLibrary();
  const audio = join(writeWebRoot().root, 'configs', 'audio');
  const sent = async (path, body) => ({ path, uploadId: (await upload('file', body)).id });
  const wav = readFileSync(join(audio, 'ref.wav'));
  const files = [
    await sent('ref.wav', wav),
    await sent('low/a.wav', wav),
    await sent('high/a.wav', 'broken'),
  ];
  const { failure } = await job('webmushra/imports', { config: await sent('c.yaml', CONFIG), files });
  expect(failure.message).toContain('high/a.wav');
  expect([await get('drafts'), await get('library/entries'), filesIn(dataFolder, 'scratch')]).toEqual([
    [],
    [],
    [],
  ]);
});
