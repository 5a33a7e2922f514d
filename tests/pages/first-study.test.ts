import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { startServer } from '#server';
import { seriousFaults } from '../support/axe.js';
import { scratchFolder } from '../support/cli.js';
import { responseWav } from '../support/library.js';
import { button, passIntroduction, tapScale, usePages } from './pages.js';

const openPage = usePages();

/** A set of five orientations, and a dry signal. */
function measurements() {
  const folder = join(scratchFolder(), 'measurements');
  mkdirSync(join(folder, 'seminar'), { recursive: true });
  for (const yawDeg of [-80, -40, 0, 40, 80])
    writeFileSync(join(folder, 'seminar', `yaw_${yawDeg}.wav`), responseWav(yawDeg));
  const random = new Random('dry');
  const channels = [Float32Array.from({ length: 24_000 }, () => 0.05 * random.normal())];
  writeFileSync(join(folder, 'dry.wav'), encodeWav({ sampleRateHz: 48_000, channels }));
  return folder;
}

test('clicks alone lead from an empty data folder through upload, synthesis, study and a participant to the export', async () => {
  const server = await startServer({ dataFolder: join(scratchFolder(), 'data'), port: 0 });
  onTestFinished(() => server.close());
  const page = await openPage(`${server.url}/#password=${server.password}`);
  // Jobs have a low priority, and wait long on a busy machine.
  page.setDefaultTimeout(120_000);
  const link = (name) => page.getByRole('link', { name, exact: true });
  const press = (name) => button(page, name).click();
  const onceClicked = async (event, control) => (await Promise.all([event, control.click()]))[0];

  await link('Add files').waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await link('Add files').click();
  await (
    await onceClicked(page.waitForEvent('filechooser'), button(page, 'Choose a folder'))
  ).setFiles(measurements());
  await press('Add all 2');
  await link('Make a study').waitFor();

  await page
    .getByRole('link', { name: /seminar$/ })
    .last()
    .click();
  await press('Use in an operation');
  await page.getByRole('menuitem', { name: /^synthesize/ }).click();
  await page.getByLabel('Model').click();
  await page.getByRole('option', { name: 'late' }).click();
  await press('Run');
  await page.getByRole('heading', { name: /seminar-synthesize/ }).waitFor();

  await link('Studies').click();
  await link('Choose a template').click();
  await page.getByRole('radio', { name: /^Datasets/ }).click();
  await page.getByRole('radio', { name: /^ABC\/HR/ }).click();
  expect(await seriousFaults(page)).toEqual([]);
  const held = new Promise((resolve) => void page.route('**/api/drafts', resolve, { times: 1 }));
  await press('Create the draft');
  const request = await held;
  // A second click would make a second draft.
  await page.locator('.titling button:disabled').waitFor();
  await request.continue();
  await page.getByText('2 trials for each participant, and 3 for training').waitFor();
  await press('Prepare the study');
  await link('Sessions').click();
  await press('Start a session');
  await press('Start session');
  const tablet = await onceClicked(page.context().waitForEvent('page'), link('Open on this computer'));
  await page.getByText('The tablet is paired').waitFor();
  await press('Done');

  await passIntroduction(tablet);
  for (const trial of ['Training 1', 'Training 2', 'Training 3', 'Trial 1', 'Trial 2']) {
    if (trial === 'Trial 1') await button(tablet, 'Start the test').tap();
    await tablet.getByText(`${trial} of`).waitFor();
    for (const label of 'ABC') {
      await button(tablet, `Play ${label}`).tap();
      await button(tablet, `Play ${label}`).locator('[data-heard=true]').waitFor();
    }
    await tapScale(tablet, 'C', 0.375);
    await button(tablet, 'Next').tap();
  }
  await page.getByText('2 of 2').first().waitFor();

  await link('Results').click();
  await press('Export');
  const download = await onceClicked(page.waitForEvent('download'), button(page, 'Download export'));
  const rows = parse(strFromU8(unzipSync(readFileSync(await download.path()))['ratings.csv']), {
    columns: true,
    bom: true,
  });
  // The grade of 2.5 went to the condition or to the hidden reference.
  expect(
    rows.map(({ dataset, signal, rating, fault }) => [
      dataset,
      signal,
      Math.abs(rating),
      fault.includes('no-sound'),
    ]),
  ).toEqual([
    ['seminar-synthesize', 'dry', 2.5, false],
    ['seminar-synthesize', 'dry', 2.5, false],
  ]);

  await page.keyboard.press('Escape');
  await page.getByText('Frozen since its first session').waitFor();
  expect(await button(page, 'Edit').count()).toBe(0);
  await press('Duplicate');
  await page.getByRole('heading', { name: 'Comparison of datasets (ABC/HR) (version 2)' }).waitFor();
}, 600_000);
