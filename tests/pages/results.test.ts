import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { seriousFaults } from '../support/axe.js';
import { PORTRAIT } from '../support/browser.js';
import { hearAll, openLaboratory, passTexts } from '../support/laboratory.js';
import { button, usePages } from './pages.js';

const openPage = usePages();

/** The listener grades "secrettwo" so, and holds the head at 20° to the left. */
async function listen(lab, grade, referenceGrade = 100) {
  const { tablet } = await lab.seat();
  await passTexts(tablet);
  const position = await hearAll(tablet);
  const { id: trialId, stimuli } = lab.station.last('load').trial;
  const play = { kind: 'play', block: 0, stimulus: 0, restart: true, loop: null };
  const poses = [
    [0, 0, 0],
    [10, 20, 0],
  ];
  const part = {
    trialId,
    sequence: 0,
    blockFrames: 480,
    headphones: null,
    events: [play],
    poses,
    blocks: 500,
  };
  await lab.station.socket.emitWithAck('take', part);
  const grades = stimuli.map(({ sources: [{ signal }] }, i) => {
    const { name } = lab.prepared.materials.find(({ hash }) => hash === signal);
    return i === 0
      ? null
      : { 'secretref.wav': referenceGrade, 'secretone.wav': 100, 'secrettwo.wav': grade }[name];
  });
  await tablet.send('answer', { position, grades });
}

it('follows answers, takes an override and follow-up analyses, and gives a plot as a file', async () => {
  const lab = await openLaboratory('method: mushra\nmushra: { anchors: [] }\ntraining: { trials: 0 }');
  await listen(lab, 40);
  await listen(lab, 50, 20);
  const page = await openPage(`${lab.server.url}/#password=${lab.server.password}`, { viewport: PORTRAIT });
  await page.getByRole('link', { name: 'Secret title' }).click();
  await page.getByRole('link', { name: 'Results' }).click();
  const report = page.getByRole('article');
  await report.getByText('All 2 listeners were analysed').waitFor();
  await listen(lab, 60);
  await page.getByText('Screening: 2 of 3 analysed').click();
  await page.getByText('Fails: rated the hidden reference below 90 on 1 of 1 item').waitFor();
  // Of the signal's one second, 0.1 s are at 0°.
  expect(
    await report
      .getByRole('table', { name: /Head yaw/ })
      .getByRole('row')
      .nth(1)
      .innerText(),
  ).toBe('P01\t0\t0\t20\t20\t20\t10');

  await button(page, 'Override session 2').click();
  await page.getByLabel('Reason').fill('  ');
  await button(page, 'Record the decision').click();
  expect(await page.getByRole('alert').textContent()).toMatch(/give a reason/);
  await page.getByLabel('Reason').fill('Planted misread the task');
  await button(page, 'Record the decision').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await report.getByText('All 3 listeners were analysed').waitFor();
  expect(await report.innerHTML()).not.toContain('Planted');

  await page.locator('summary', { hasText: 'Follow-up analyses' }).click();
  await page.getByRole('checkbox', { name: 'secretlevel1' }).click();
  await page.getByRole('radio', { name: 'Holm' }).click();
  await page.getByLabel('Equivalence bound').fill('110');
  await page.getByLabel('Target power').fill('80');
  await button(page, 'Analyse').click();
  await report.getByRole('heading', { name: 'Subset: secretfactor secretlevel2' }).waitFor();
  await report.getByText('Holm’s correction showed equivalence for 1 of 1').waitFor();
  await report.getByRole('table', { name: /power of 80%/ }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    report.getByRole('link', { name: 'Download Figure 1 as SVG' }).click(),
  ]);
  const parsed = await page.evaluate(
    (source) => {
      const file = new DOMParser().parseFromString(source, 'image/svg+xml');
      return [
        file.querySelector('parsererror'),
        file.documentElement instanceof SVGSVGElement,
        file.documentElement.textContent,
      ];
    },
    readFileSync(await download.path(), 'utf8'),
  );
  expect(parsed).toEqual([null, true, expect.stringContaining('Hidden reference or anchor')]);

  await page.goto(
    new URL(await page.getByRole('link', { name: /Open report/ }).getAttribute('href'), lab.server.url).href,
  );
  await page.getByRole('heading', { name: 'Equivalence' }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  for (const followUp of ['{', '{"targetPower":2}', '{"subset":{"secretfactor":["none"]}}']) {
    await expect(lab.get(`/api/studies/noise/analysis?${new URLSearchParams({ followUp })}`)).rejects.toThrow(
      '400',
    );
  }
});
