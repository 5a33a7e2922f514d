import { expect, it } from 'vitest';
import { Random } from '#base';
import { Database } from '../../apps/server/database/database.js';
import { collectRatings } from '../../apps/server/results/collect-ratings.js';
import { seriousFaults } from '../support/axe.js';
import { LANDSCAPE, PORTRAIT } from '../support/browser.js';
import { openLaboratory } from '../support/laboratory.js';
import {
  button,
  eventually,
  layoutFaults,
  newSession,
  passIntroduction,
  unlocked,
  usePages,
} from './pages.js';

const openPage = usePages();

async function heardTrial(keys, labels) {
  const lab = await openLaboratory(`${keys}\ntraining: { trials: 0 }`);
  const page = await openPage((await newSession(lab)).url);
  await passIntroduction(page);
  await page.locator('[data-settled=true]').waitFor();
  for (const label of labels) {
    await unlocked(page, `Play ${label}`);
    await button(page, `Play ${label}`).tap();
  }

  /** Checks the page as it is, then sends its answer. */
  async function submit() {
    for (const screen of [PORTRAIT, LANDSCAPE]) {
      await page.setViewportSize(screen);
      await eventually(() => layoutFaults(page)).toEqual([]);
    }
    await unlocked(page, 'Next');
    expect(await seriousFaults(page)).toEqual([]);
    await button(page, 'Next').tap();
    await page.getByText(/^(Trial 2 of|Thank you)/).waitFor();
    const database = await Database.open(lab.dataFolder);
    const { rows } = await collectRatings(database, lab.studyId, new Random(1)).finally(() =>
      database.$disconnect(),
    );
    return rows;
  }
  return { lab, page, submit };
}

const missing = (page) => eventually(() => page.locator('#missing').textContent());

it('ABX counts the sound that X was as right', async () => {
  const { lab, page, submit } = await heardTrial('method: abx', ['A', 'B', 'X']);
  await missing(page).toBe('Choose an answer');
  const [a, , x] = lab.station.last('load').trial.stimuli.map(({ sources }) => sources[0].signal);
  await page.getByRole('radio', { name: a === x ? 'X is A' : 'X is B' }).tap();
  expect(await submit()).toMatchObject([{ rating: 1 }]);
});

it('a paired comparison takes a tie from the keyboard', async () => {
  const { page, submit } = await heardTrial('method: paired\npaired: { tie: Cannot tell }', [
    'Reference',
    'A',
    'B',
  ]);
  for (const key of '13') await page.keyboard.press(key);
  expect(await page.getByRole('radio', { name: 'Cannot tell' }).isChecked()).toBe(true);
  expect(await submit()).toMatchObject([{ rating: 0.5 }, { rating: 0.5 }]);
});

it('categories go to their sound and scale, and outlast a reload', async () => {
  const scales = '[{ name: x, categories: [lo, hi] }, { name: y, categories: [1, 2, 3] }]';
  const keys = `method: category\ncategory: { together: true, openReference: false, scales: ${scales} }`;
  const { page, submit } = await heardTrial(keys, ['A', 'B']);
  const choose = (group, name) =>
    page
      .getByRole('radiogroup', { name: `Grade for ${group}` })
      .getByRole('radio', { name })
      .tap();
  for (const [group, name] of [
    ['A: x', 'hi'],
    ['A: y', '1'],
    ['B: x', 'lo'],
  ])
    await choose(group, name);
  await page.reload();
  await missing(page).toBe('One answer is missing');
  await unlocked(page, 'Play A');
  await page.locator('[data-settled=true]').waitFor();
  await choose('B: y', '3');
  const answers = (await submit()).map(({ levels, details }) => levels.scale + details.category).join();
  expect(['xhi,y1,xlo,y3', 'xlo,y3,xhi,y1']).toContain(answers);
});

it('an attribute’s slider finds 0 under a finger, and its ends', async () => {
  const scales =
    '[{ name: x, low: darker, high: brighter }, { name: y, low: none, high: much, range: [0, 3] }]';
  const { page, submit } = await heardTrial(`method: attributes\nattributes: { scales: ${scales} }`, [
    'Reference',
    'Sound',
  ]);
  for (const [index, fraction] of [0.515, 1.01].entries()) {
    const { x, y, width } = await page.locator('.rail').nth(index).boundingBox();
    await page.touchscreen.tap(x + width * fraction, y);
  }
  await page.keyboard.press('ArrowLeft');
  expect(await submit()).toMatchObject([
    { levels: { scale: 'x' }, rating: 0 },
    { levels: { scale: 'y' }, rating: 2.9 },
  ]);
});
