import { expect, test } from 'vitest';
import { RATING_PAGE } from '#study';
import { seriousFaults } from '../support/axe.js';
import { openLaboratory } from '../support/laboratory.js';
import { button, layoutFaults, newSession, usePages } from './pages.js';

const openPage = usePages();

const STUDY = `method: mushra
language: de
training: { trials: 0 }
playback: { minimumListeningS: 0.1 }
pages:
  about:
    at: start
    questions:
      age: { type: age, label: Wie alt sind Sie?, min: 18 }
      plays: { type: choices, label: Was spielen Sie?, options: [Klavier, Schlagzeug, Gitarre], required: false }
      awake: { type: likert, label: Ich bin ausgeruht., labels: [Trifft gar nicht zu, '', Teils teils, '', Trifft völlig zu] }
      hours: { type: number, label: Stunden Schlaf, min: 0, identifying: true }
      remark: { type: text, label: Anmerkungen, long: true, required: false }
  volume: { at: start, volume: secretref.wav }`;

test('a German session: questions through a pause and a reload, the volume, and a trial', async () => {
  const lab = await openLaboratory(STUDY);
  const { sessionId, url } = await newSession(lab, lab.studyId, { stationId: RATING_PAGE });
  const page = await openPage(url);
  const look = async () => {
    for (const [colorScheme, width, height] of [
      ['dark', 768, 1024],
      ['light', 1024, 768],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height });
      expect(await seriousFaults(page)).toEqual([]);
    }
  };
  await button(page, 'Ich willige ein').tap();
  expect(await page.locator('html').getAttribute('lang')).toBe('de');

  await page.getByLabel('Wie alt').fill('17');
  await page.getByLabel('Stunden Schlaf').fill('7,5');
  await page.getByLabel('Gitarre').tap();
  await button(page, 'Weiter').tap();
  expect(await page.locator('.question .warning').allTextContents()).toEqual([
    'Bitte geben Sie eine passende Zahl ein.',
    'Bitte beantworten Sie diese Frage.',
  ]);
  await look();
  await lab.experimenter.request(`/api/sessions/${sessionId}/pause`, {});
  await page.getByLabel('Gitarre').waitFor({ state: 'detached' });
  expect(await seriousFaults(page)).toEqual([]);
  await lab.experimenter.request(`/api/sessions/${sessionId}/resume`, {});
  expect(await page.getByLabel('Stunden Schlaf').inputValue()).toBe('7,5');
  await page.reload();
  expect(await page.getByLabel('Gitarre').isChecked()).toBe(true);
  await page.getByLabel('Wie alt').fill('27');
  await page.getByLabel('Teils teils').tap();
  await button(page, 'Weiter').tap();

  await page.getByText('Erst den Klang abspielen').waitFor();
  expect((await lab.get('/api/participants'))[0].details).toEqual({ hours: 7.5 });
  expect(await page.evaluate(() => sessionStorage.getItem('auralab.entries'))).not.toContain('7,5');
  await button(page, 'Klang abspielen').tap();
  await button(page, 'Stopp').waitFor();
  await look();
  await button(page, 'Weiter').tap();

  await page.getByRole('heading', { name: 'Anleitung' }).waitFor();
  await button(page, 'Weiter').tap();
  await button(page, 'Referenz abspielen').tap();
  await page.getByText('Exzellent').waitFor();
  await look();
  expect(await layoutFaults(page)).toEqual([]);
});

test('a timed page counts down, and opens when its time is up', async () => {
  const lab = await openLaboratory(`method: abchr
pages: { short: { at: start, text: Short, minimumS: 1 }, long: { at: start, text: Long, minimumS: 600 } }`);
  const page = await openPage((await newSession(lab)).url);
  await button(page, 'I agree').tap();
  await button(page, 'Continue').tap();
  await page.getByText(/^You can go on in 9:\d\d$/).waitFor();
  expect(await button(page, 'Continue').isDisabled()).toBe(true);
  expect(await seriousFaults(page)).toEqual([]);
});
