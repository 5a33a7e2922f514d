import { describe, expect, it } from 'vitest';
import { seriousFaults } from '../support/axe.js';
import { answerTrial, openLaboratory } from '../support/laboratory.js';
import { button, usePages } from './pages.js';

const openPage = usePages();

describe('participants in the console', () => {
  it('are found by name, and withdrawn only after a confirmation', async () => {
    const lab = await openLaboratory();
    await answerTrial((await lab.seat({ participant: { name: 'Staying Name' } })).tablet);
    await answerTrial(
      (await lab.seat({ participant: { name: '<b>Léaving</b>', contact: 'a@example.invalid' } })).tablet,
    );
    const page = await openPage(`${lab.server.url}/#password=${lab.server.password}`);
    await page.getByRole('link', { name: 'Participants' }).click();
    await page.getByLabel('Find a name or contact').fill('leaving');
    await button(page, 'Withdraw').click();
    await page.getByRole('heading', { name: 'Withdraw <b>Léaving</b>?' }).waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    expect(await lab.get('/api/participants')).toHaveLength(2);
    await button(page, 'Erase for good').click();
    await button(page, 'Close').click();
    await page.getByText('Nobody matches').waitFor();
    expect(await lab.get('/api/participants')).toMatchObject([{ name: 'Staying Name' }]);
  });
});
