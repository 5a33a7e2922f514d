import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seriousFaults } from '../support/axe.js';
import { scratchFolder } from '../support/cli.js';
import { clockwiseFiles, openLibrary, responseWav } from '../support/library.js';
import { button, eventually, usePages } from './pages.js';

const openPage = usePages();

test('a folder is added, mended, heard and synthesized by clicks alone', async () => {
  const { server, get, add } = await openLibrary();
  const folder = join(scratchFolder(), 'seminar');
  mkdirSync(folder);
  for (const [name, bytes] of Object.entries(clockwiseFiles())) writeFileSync(join(folder, name), bytes);
  const page = await openPage(`${server.url}/#password=${server.password}`);
  const link = (name) => page.getByRole('link', { name, exact: true });

  await page.getByRole('link', { name: 'Library' }).first().click();
  await page.getByText('The library is empty').waitFor();
  await page.locator('input[webkitdirectory]').setInputFiles(folder);
  await page.getByLabel('Licence').fill('<b>CC0</b>');
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, 'Add to the library').click();
  await page.getByText('Check the angles').waitFor();
  await link('seminar').click();
  await page.getByText('<b>CC0</b>').waitFor();
  for (const caption of ['Waveform', 'Decay', 'Spectrum', 'Covered orientations: 5'])
    await page.locator('figcaption', { hasText: caption }).first().waitFor();
  expect(await seriousFaults(page)).toEqual([]);

  await button(page, 'Reverse the angles').click();
  await page.getByText('The interaural cues agree with them.').waitFor();
  await button(page, 'Play').click();
  await page.getByText('Playing in a loop.').waitFor();
  const head = page.getByRole('slider');
  await head.hover();
  const { x, y, width, height } = await head.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 40, y + height / 2);
  await page.mouse.up();
  await eventually(async () => Math.abs(await head.getAttribute('aria-valuenow'))).toBe(40);

  await button(page, 'Use in an operation').click();
  await page.getByRole('menuitem', { name: /^synthesize/ }).click();
  await page.getByLabel('Model').click();
  await page.getByRole('option', { name: 'static' }).click();
  await page.getByLabel('Mixing time (ms)').fill('30');
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, 'Run').click();
  await page.getByRole('heading', { name: 'results/seminar-synthesize.sofa' }).waitFor();
  expect((await get('library/entries'))[0].making).toMatchObject({
    parameters: { model: 'static', mixingTimeMs: 30 },
    inputs: [{ path: 'seminar', options: { clockwise: true } }],
  });

  await add({ 'head_0.wav': responseWav(0) }, { path: 'head', kind: 'hrirs' });
  await page.goto(`${server.url}/#/library/operations/crosstalk`);
  await page.getByLabel('Dataset').click();
  await page.getByRole('option', { name: 'head', exact: true }).waitFor();
});
