import { expect, test } from 'vitest';
import { seriousFaults } from '../support/axe.js';
import { openLaboratory } from '../support/laboratory.js';
import {
  button,
  eventually,
  gradeOf,
  newSession,
  passIntroduction,
  tapScale,
  unlocked,
  usePages,
} from './pages.js';

const openPage = usePages();
const openConsole = (lab) => openPage(`${lab.server.url}/#password=${lab.server.password}`);

test('the experimenter watches a session, pauses it, and gets its conditions only by asking', async () => {
  const lab = await openLaboratory();
  await lab.station.setStatus();
  const console = await openConsole(lab);
  await console.getByRole('link', { name: 'Live' }).click();
  await console.getByText('Nobody is listening').waitFor();
  const received = [];
  console.on('response', (response) => received.push(response.text().catch(() => '')));

  const tablet = await openPage((await newSession(lab)).url);
  await passIntroduction(tablet);
  await button(tablet, 'Play B').tap();
  await tapScale(tablet, 'B', 0.5);
  await eventually(() => gradeOf(tablet, 'B')).toMatch(/^3\.0/);
  await console.getByText('Trial 1 of 2, heard 1 of 3').waitFor();

  await button(console, 'Pause session 1').click();
  await tablet.getByRole('heading', { name: 'The test is paused' }).waitFor();
  await button(console, 'Resume session 1').click();
  await eventually(() => gradeOf(tablet, 'B')).toMatch(/^3\.0/);

  expect((await Promise.all(received)).join()).not.toContain('secretlevel');
  await button(console, 'Show conditions').click();
  await button(console, 'Show and record').click();
  await console.getByText(/^Condition: secretfactor = secretlevel/).waitFor();
  await console.getByText('Recorded: conditions seen in 1 trial.').waitFor();
  expect(await seriousFaults(console)).toEqual([]);
});

/** An init script. Notes which channels of each sound are not silent, and plays it at ten times the speed. */
function noteSides() {
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function () {
    window.sides = ['Left', 'Right'].filter((_, ear) => this.buffer.getChannelData(ear).some(Boolean));
    this.playbackRate.value = 10;
    start.call(this);
  };
}

test('a remote listener gets the last place only with the headphones the right way round, and keeps it', async () => {
  const lab = await openLaboratory();
  const console = await openConsole(lab);
  await console.getByRole('link', { name: 'Secret title' }).click();
  await button(console, 'Remote link').click();
  await console.getByLabel('Participant limit').fill('1');
  await button(console, 'Open the link').click();
  const url = await console.getByText('/rate?join=').textContent();
  expect(await seriousFaults(console)).toEqual([]);

  const page = await openPage(url);
  await page.evaluate(noteSides);
  async function takeCheck(answerFor) {
    await button(page, 'Play the sound').tap();
    for (let sound = 1; sound <= 6; sound++) {
      await page.getByText(`Sound ${sound} of 6`).waitFor();
      await unlocked(page, 'Left');
      await button(page, answerFor[await page.evaluate('sides.join()')]).tap();
    }
  }
  await button(page, 'Check my headphones').tap();
  expect(await seriousFaults(page)).toEqual([]);
  await takeCheck({ Left: 'Right', Right: 'Left' });
  await page.getByText('Left and right are swapped').waitFor();
  expect(await lab.get(`/api/studies/${lab.studyId}/sessions`)).toEqual([]);
  await button(page, 'Try again').tap();
  await takeCheck({ Left: 'Left', Right: 'Right' });
  await button(page, 'Continue').tap();
  await button(page, 'I agree').tap();
  await page.getByRole('heading', { name: 'Instructions' }).waitFor();
  await console.getByText('1 of 1 places taken').waitFor();

  await page.reload();
  await page.getByRole('heading', { name: 'Instructions' }).waitFor();
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await page.getByText('All places of this test are taken').waitFor();
});
