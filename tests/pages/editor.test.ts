import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { seriousFaults } from '../support/axe.js';
import { openLibrary } from '../support/library.js';
import { button, eventually, usePages } from './pages.js';

const openPage = usePages();

const STUDY = `# Pilot
title: Cut-offs
method: abchr
repetitions:   2 # enough?
factors:
  cutoff: [3500, 7000] # Hz
reference: { signal: { generate: drums } }
condition:
  signal:
    lowpass: { signal: { generate: drums }, cutoffHz: $cutoff }
pages:
  level: { at: start,   volume: { generate: drums } }
`;

test('forms and text edit one draft, which is saved, counted, previewed and checked', async () => {
  const { server, post, get, send } = await openLibrary();
  const { id } = await post('drafts', { source: STUDY });
  const saved = async () => (await get(`drafts/${id}`)).source;
  const page = await openPage(`${server.url}/#password=${server.password}`);
  const text = page.getByRole('textbox', { name: 'Study file' });
  const tab = (name) => page.getByRole('tab', { name }).click();
  await page.getByRole('link', { name: 'Cut-offs' }).click();
  await page.getByText('4 trials for each participant').waitFor();

  await page.getByLabel('Repetitions').fill('3');
  await tab('Factors');
  await page.getByLabel('Levels').fill('3500, 7000, 9000');
  await page.getByLabel('Name of the factor').fill('edge');
  await tab('Stimuli');
  await page.getByText('9 trials for each participant').waitFor();
  const edited = STUDY.replace('  2 #', '3 #')
    .replace('7000', '7000, 9000')
    .replace(/cutoff\b/g, 'edge');
  await eventually(saved).toBe(edited);

  await page.getByRole('group', { name: 'Reference' }).getByLabel('Kind', { exact: true }).click();
  await page.getByRole('option', { name: 'noise-bursts' }).click();
  await eventually(saved).toBe(edited.replace('drums', 'noise-bursts'));
  await button(page, 'Undo').click();
  await button(page, 'Vary Kind').first().click();
  await page.getByRole('menuitem', { name: 'By a new factor' }).click();
  await eventually(async () => parse(await saved()).reference).toEqual({ signal: { generate: '$kind' } });
  await page.getByText('does not use the factor "kind"').waitFor();

  await text.fill(`${STUDY}language: de\ncolour: red\n`);
  await button(page, 'Go to line 14').waitFor();
  expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe('colour: red');
  expect(await seriousFaults(page)).toEqual([]);
  await tab('Method');
  await page.getByLabel('Title').fill('Kept');
  await eventually(saved).toBe(`${STUDY.replace('Cut-offs', 'Kept')}language: de\ncolour: red\n`);
  await text.fill('title: [');
  await page.getByText('The forms wait').waitFor();

  await text.fill(`${STUDY}texts: { question: How dull? }`);
  await button(page, 'Preview the tablet').click();
  const tablet = page.frameLocator('iframe');
  await tablet.getByRole('heading', { name: 'How dull?' }).waitFor();
  await button(tablet, 'Play A').click();
  await button(tablet, 'Play A').locator('[data-heard=true]').waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await page.getByText('Draft, saved').waitFor();
  await send('PUT', `drafts/${id}`, {
    ...(await get(`drafts/${id}`)),
    source: STUDY.replace('Cut-offs', 'Theirs'),
  });
  await page.getByLabel('Title').fill('Mine');
  await button(page, 'Take the other text').click();
  await page.getByRole('heading', { name: 'Theirs' }).waitFor();

  await button(page, 'Discard…').click();
  await button(page, 'Discard').click();
  await page.getByText('Three steps').waitFor();
  await page.goto(`${server.url}/#/drafts/${id}`);
  await page.getByText('There is no such draft').waitFor();
}, 240_000);
