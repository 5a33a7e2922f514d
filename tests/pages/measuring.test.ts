import { expect, test } from 'vitest';
import { seriousFaults } from '../support/axe.js';
import { openRecordingRoom } from '../support/recording.js';
import { button, usePages } from './pages.js';

const openPage = usePages();

test('the console leads through a measurement to its entry in the library', async () => {
  const { server, lab, connect } = await openRecordingRoom();
  await connect();
  const page = await openPage(`${server.url}/#password=${server.password}`);
  await page.getByRole('link', { name: 'Stations' }).first().click();
  await button(page, 'Measure').click();
  const typed = {
    'Name in the library': 'hall',
    'Yaw (°)': '0,60',
    'Rate (Hz)': '8000',
    'Duration (s)': '0.4',
    'Length (s)': '0.2',
  };
  for (const [label, text] of Object.entries(typed)) await page.getByLabel(label, { exact: true }).fill(text);
  expect(await seriousFaults(page)).toEqual([]);
  await button(page, 'Start measuring').click();
  for (const yawDeg of [0, 60]) {
    await page.getByText(`Turn the head to yaw ${yawDeg}°`).waitFor();
    lab.yawDeg = yawDeg;
    await button(page, 'The head is turned').click();
  }
  await page.getByRole('link', { name: 'Open the measured set in the library' }).click();
  await page.locator('figcaption', { hasText: 'Covered orientations: 2' }).first().waitFor();
});
