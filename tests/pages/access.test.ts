import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addStudy } from '../../apps/server/studies/add-study.js';
import { answerTrial, openLaboratory, scriptedStation, writeNoiseStudy } from '../support/laboratory.js';
import { button, usePages } from './pages.js';

const openPage = usePages();
const TEXT = '"><planted>x</planted>';

test("the console shows users' text as text, and ends a tablet's and a station's token", async () => {
  const lab = await openLaboratory();
  const path = writeNoiseStudy(lab.folder, '');
  writeFileSync(
    path,
    `title: '${TEXT}'
method: abchr
factors: { system: { '${TEXT}': secretone.wav, other: secrettwo.wav } }
reference: secretref.wav
condition: $system`,
  );
  const { id } = await addStudy(path, lab.dataFolder);
  const participant = { name: TEXT, contact: TEXT };
  const sessionId = await lab.experimenter.createSession(id, { stationId: lab.room.id, participant });
  const tablet = lab.tablet(await lab.experimenter.pairTablet(sessionId));
  await lab.station.setStatus({ output: { description: TEXT }, tracker: { description: TEXT } });
  await answerTrial(tablet);

  const page = await openPage(`${lab.server.url}/#password=${lab.server.password}`);
  await button(page, 'Sign out').waitFor();
  for (const place of ['', 'live', 'participants', 'stations', `studies/${id}`]) {
    await page.goto(`${lab.server.url}/#/${place}`);
    await page.reload();
    await page.getByText(TEXT).first().waitFor();
    expect([place, await page.locator('planted').count()]).toEqual([place, 0]);
  }

  await page.getByRole('button', { name: /pair/i }).click();
  await button(page, 'Unpair its tablet').click();
  await expect(tablet.viewWhen(() => false)).rejects.toThrow('lost its connection');

  await page.goto(`${lab.server.url}/#/stations`);
  await button(page, 'Replace the token of Room').click();
  await button(page, 'Replace token').click();
  const command = await page.getByText('auralab station --server').textContent();
  await expect(scriptedStation(lab.server.url, lab.room.token)).rejects.toThrow('unauthorized');
  await scriptedStation(lab.server.url, /--token (\S+)/.exec(command)[1]);
});
