import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { addStudy } from '../../apps/server/studies/add-study.js';
import { LANDSCAPE, PORTRAIT } from '../support/browser.js';
import { openLaboratory } from '../support/laboratory.js';
import {
  button,
  eventually,
  gradeOf,
  layoutFaults,
  newSession,
  passIntroduction,
  slider,
  tapScale,
  unlocked,
  usePages,
} from './pages.js';

const openPage = usePages();
const SCREENS = [PORTRAIT, LANDSCAPE, { width: 1280, height: 800 }, { width: 800, height: 1280 }];
const NO_TRAINING = 'training: { trials: 0 }';

async function firstTrial(lab, studyId) {
  const page = await openPage((await newSession(lab, studyId)).url);
  await passIntroduction(page);
  return page;
}

async function openTrial(keys) {
  const lab = await openLaboratory(`${keys}\n${NO_TRAINING}`);
  const page = await firstTrial(lab);
  await unlocked(page, 'Play A');
  return { lab, page };
}

async function expectToFit(page) {
  for (const screen of SCREENS) {
    await page.setViewportSize(screen);
    await eventually(() => layoutFaults(page)).toEqual([]);
  }
}

const missing = (page) => page.locator('#missing').textContent();

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

describe('ABC/HR', () => {
  it('keeps one slider at 5.0, and says what Next is waiting for', async () => {
    const { page } = await openTrial('method: abchr');
    await expectToFit(page);
    await button(page, 'Play A').tap();
    await eventually(() => missing(page)).toBe('Listen to B and C');
    await button(page, 'Play B').tap();
    await button(page, 'Play C').tap();
    await eventually(() => missing(page)).toBe('Lower the slider of B or C');
    await tapScale(page, 'B', 0.25);
    expect([await gradeOf(page, 'B'), await gradeOf(page, 'C')]).toEqual(['2.0', '5.0']);
    await tapScale(page, 'C', 0.8);
    expect([await gradeOf(page, 'B'), await gradeOf(page, 'C')]).toEqual(['5.0', '4.2']);
  });

  it('can be taken by keyboard alone', async () => {
    const lab = await openLaboratory(`method: abchr\n${NO_TRAINING}`);
    const page = await openPage((await newSession(lab)).url, { hasTouch: false });
    await unlocked(page, 'I agree');
    await press(page, 'Tab', 'Tab', 'Enter');
    await unlocked(page, 'Continue');
    await press(page, 'Enter');
    await unlocked(page, 'Play A');
    await press(page, 'a', 'b', 'c', 'PageDown', 'ArrowDown', 'Space');
    expect(await gradeOf(page, 'C')).toBe('3.9');
    await eventually(() => lab.station.commands.at(-1)[0]).toBe('stop');
    await unlocked(page, 'Next');
    await press(page, 'Enter');
    await page.getByText('Trial 2 of 2').waitFor();
  });

  it('follows the opening of the similarity form, with no numbers and nothing to press', async () => {
    const lab = await openLaboratory(`method: abchr\nabchr: { form: similarity }\n${NO_TRAINING}`);
    lab.station.playsThrough = false;
    const page = await firstTrial(lab);
    for (const label of 'ABAC') {
      await page.getByRole('button', { name: `Play ${label}`, pressed: true }).waitFor();
      expect(await page.locator('[aria-disabled=false]').count()).toBe(0);
      lab.station.report('heard');
      lab.station.report('ended');
    }
    await button(page, 'Play B').tap();
    await eventually(() => page.locator('[aria-disabled=false]').count()).toBe(0);
    expect(await page.locator('.stage').innerText()).not.toMatch(/\d/);
    await expectToFit(page);
  });
});

describe('MUSHRA', () => {
  it.each([12, 13, 26])('fits %i sliders on every tablet', async (sliders) => {
    const lab = await openLaboratory();
    const path = join(lab.folder, 'many.yaml');
    const levels = Array.from({ length: sliders - 3 }, (_, i) => 1000 + 500 * i);
    writeFileSync(
      path,
      `title: Many\nmethod: mushra\n${NO_TRAINING}\nfactors: { cutoff: [${levels}] }
reference: { signal: secretref.wav }
condition: { signal: { lowpass: { signal: secretref.wav, cutoffHz: $cutoff } } }`,
    );
    const page = await firstTrial(lab, (await addStudy(path, lab.dataFolder)).id);
    await unlocked(page, 'Play A');
    expect(await page.getByRole('slider', { name: 'Grade' }).count()).toBe(sliders);
    await expectToFit(page);
  });

  it('moves only the slider of the last sound, which is unrated until touched', async () => {
    const { page } = await openTrial('method: mushra');
    await button(page, 'Play A').tap();
    await tapScale(page, 'B', 0.5);
    await page.getByText('Play B to move its slider.').waitFor();
    expect([await gradeOf(page, 'A'), await gradeOf(page, 'B')]).toEqual(['not graded', 'not graded']);
    await tapScale(page, 'A', 0.97);
    expect(await gradeOf(page, 'A')).toBe('97');
    await tapScale(page, 'A', 1.03);
    expect(await gradeOf(page, 'A')).toBe('100');

    const { x, y, height } = await slider(page, 'A').locator('.rail').boundingBox();
    await page.mouse.move(x, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 100, y + 10 + 0.4 * height, { steps: 4 });
    await page.mouse.up();
    expect([await gradeOf(page, 'A'), await gradeOf(page, 'B')]).toEqual(['60', 'not graded']);
  });

  it('can be taken by keyboard, and wants every grade and one 100', async () => {
    const { page } = await openTrial('method: mushra');
    await press(page, 'r', 'a', 'Home', 'ArrowRight', 'PageUp', 'c', 'ArrowUp', 'd', 'e');
    await eventually(() => missing(page)).toBe('Grade D and E');
    await press(page, 'PageDown', 'ArrowLeft', 'End', 'ArrowDown', 'Enter');
    expect(await Promise.all([...'ABCDE'].map((label) => gradeOf(page, label)))).toEqual([
      '0',
      '60',
      '51',
      '99',
      '40',
    ]);
    expect(await missing(page)).toBe('Give at least one sound 100');
    await press(page, 'ArrowUp');
    await unlocked(page, 'Next');
    await press(page, 'Enter');
    await page.getByRole('heading', { name: 'Thank you' }).waitFor();
  });

  it('plays as the pointer goes down, and again when the loop changes', async () => {
    const { lab, page } = await openTrial('method: mushra');
    const lastPlay = () => lab.station.last('play');
    lab.station.playsThrough = false;
    await button(page, 'Play B').hover();
    await page.mouse.down();
    await eventually(lastPlay).toMatchObject({ stimulus: 2, loop: { startS: 0, endS: 1 } });
    await page.mouse.up();
    await page.getByRole('button', { name: 'Play B', pressed: true }).waitFor();

    const track = await page.locator('.loop-range').boundingBox();
    await page.getByRole('slider', { name: 'Loop start' }).hover();
    await page.mouse.down();
    await page.mouse.move(track.x + 0.9 * track.width, track.y, { steps: 30 });
    await page.mouse.up();
    await eventually(lastPlay).toMatchObject({ stimulus: 2, loop: { startS: 0.5, endS: 1 } });
    await press(page, 'ArrowLeft');
    await eventually(lastPlay).toMatchObject({ stimulus: 2, loop: { startS: 0.4, endS: 1 } });
    await press(page, 'Shift+L');
    await eventually(lastPlay).toMatchObject({ stimulus: 2, loop: null });
    expect(lab.station.commands.filter(([name]) => name === 'play')).toHaveLength(4);
  });

  it('has the same markup for every order of the conditions', async () => {
    const lab = await openLaboratory(`method: mushra\n${NO_TRAINING}`);
    const seen = [];
    for (const seed of ['one', 'two']) {
      const page = await openPage((await newSession(lab, lab.studyId, { seed })).url);
      await passIntroduction(page);
      await unlocked(page, 'Play A');
      seen.push({ markup: await page.content(), stimuli: lab.station.last('load').trial.stimuli });
      await page.close();
    }
    expect(seen[0].stimuli).not.toEqual(seen[1].stimuli);
    expect(seen[0].markup).toBe(seen[1].markup);
    expect(seen[0].markup).not.toMatch(/secret|anchor/i);
  });
});

it('calibrates a study with a room, and says so', async () => {
  const lab = await openLaboratory();
  const path = join(lab.folder, 'room.yaml');
  const dataset = 'dataset: { simulate: { room: studio, yawStepDeg: 90 } }';
  writeFileSync(
    path,
    `title: Room\nmethod: mushra\n${NO_TRAINING}\nfactors: { noise: { one: secretone.wav, two: secrettwo.wav } }
reference: { signal: secretref.wav, ${dataset} }\ncondition: { signal: $noise, ${dataset} }`,
  );
  const page = await firstTrial(lab, (await addStudy(path, lab.dataFolder)).id);
  await button(page, 'Calibrate').tap();
  await page.getByText('this direction is now the front').waitFor();
  expect(lab.station.last('calibrate')).toEqual({});
  await expectToFit(page);
});
