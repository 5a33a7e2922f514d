import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startServer } from '#server';
import { SessionRecord } from '../../apps/server/sessions/session-record.js';
import { openLaboratory, scriptedStation } from '../support/laboratory.js';
import {
  button,
  gradeOf,
  layoutFaults,
  newPairing,
  newSession,
  passIntroduction,
  tapScale,
  unlocked,
  usePages,
} from './pages.js';

const openPage = usePages();
const summaryOf = async (lab) => (await lab.get(`/api/studies/${lab.studyId}/sessions`))[0];

async function gradeTrial(page) {
  for (const label of 'ABC') await button(page, `Play ${label}`).tap();
  await tapScale(page, 'B', 0.5);
  await unlocked(page, 'Next');
}

async function gradedFirstTrial() {
  const lab = await openLaboratory();
  const session = await newSession(lab);
  const page = await openPage(session.url);
  await passIntroduction(page);
  await gradeTrial(page);
  return { lab, page, ...session };
}

describe('a session on the tablet', () => {
  it('goes from a typed code through every step, and is then ready for the next participant', async () => {
    const lab = await openLaboratory('method: abchr\ntraining: { trials: 1 }\nbreaks: { everyTrials: 1 }');
    const page = await openPage(`${lab.server.url}/rate`);
    await page.getByLabel('Pairing code').fill('2222-2222');
    await button(page, 'Pair this tablet').tap();
    expect(await page.getByRole('alert').textContent()).toMatch(/wrong, used or too old/);
    expect(await layoutFaults(page)).toEqual([]);

    await page.getByLabel('Pairing code').fill((await newSession(lab)).code.toLowerCase());
    await button(page, 'Pair this tablet').tap();
    await passIntroduction(page);
    for (const following of ['Start the test', 'Continue', 'Pair for the next participant']) {
      await gradeTrial(page);
      await button(page, 'Next').tap();
      await unlocked(page, following);
      expect(await layoutFaults(page)).toEqual([]);
      await button(page, following).tap();
    }
    expect(await summaryOf(lab)).toMatchObject({ state: 'finished', answered: 2 });
    await page.reload();
    await page.getByLabel('Pairing code').waitFor();
  });

  it('shows HTML and images of a study text as text, and asks twice before declining', async () => {
    const consent = '**Bold** <img src=x> ![a logo](/logo.png)';
    const lab = await openLaboratory(`method: abchr\ntexts: { consent: "${consent}" }`);
    const page = await openPage((await newSession(lab)).url);
    await button(page, 'I do not agree').tap();
    expect(await page.getByRole('article').textContent()).toContain('Bold <img src=x> a logo');
    expect(await page.locator('img').count()).toBe(0);
    expect(page.url()).toBe(`${lab.server.url}/rate`);
    expect((await summaryOf(lab)).state).toBe('running');
    await button(page, 'End the session').tap();
    await page.getByText('You are not taking part').waitFor();
    expect((await summaryOf(lab)).state).toBe('declined');
  });

  it('does not let a double tap skip a page', async () => {
    const lab = await openLaboratory();
    const page = await openPage((await newSession(lab)).url);
    await unlocked(page, 'I agree');
    // The second tap comes the moment that the next page is there.
    await page.evaluate(() =>
      new MutationObserver((_, observer) => {
        const next = document.querySelector('.primary');
        if (next?.textContent !== 'Continue') return;
        observer.disconnect();
        next.click();
      }).observe(document.body, { childList: true, subtree: true }),
    );
    await button(page, 'I agree').tap();
    await unlocked(page, 'Continue');
    expect((await summaryOf(lab)).step).toBe('instructions');
  });

  it('resumes after a reload with its draft, which the next trial does not inherit', async () => {
    const { page } = await gradedFirstTrial();
    await page.reload();
    expect([await gradeOf(page, 'B'), await gradeOf(page, 'C')]).toEqual(['3.0', '5.0']);
    await button(page, 'Next').tap();
    await page.getByText('Trial 2 of 2').waitFor();
    expect(await gradeOf(page, 'B')).toBe('5.0');
  });

  it('sends an answer again until it is on disk, across a reload, and says that it is not saved', async () => {
    const { lab, page } = await gradedFirstTrial();
    const save = vi.spyOn(SessionRecord.prototype, 'saveAnswer').mockRejectedValue(new Error('disk full'));
    onTestFinished(() => save.mockRestore());
    await button(page, 'Next').tap();
    await page.getByText('Not saved yet').waitFor();
    await page.reload();
    await page.getByText('Not saved yet').waitFor();
    await tapScale(page, 'C', 0);
    expect(save.mock.lastCall[2]).toEqual([null, 3, 5]);
    expect(await gradeOf(page, 'C')).toBe('5.0');
    save.mockRestore();
    await page.getByText('Trial 2 of 2').waitFor();
    expect((await summaryOf(lab)).answered).toBe(1);
  });

  it('delivers an answer that was given while the server was down', async () => {
    const { lab, page } = await gradedFirstTrial();
    const { port } = lab.server;
    await lab.server.close();
    await page.getByText('Connection lost').waitFor();
    await button(page, 'Next').tap();
    await page.getByText('Not saved yet').waitFor();
    lab.server = await startServer({ dataFolder: lab.dataFolder, port });
    await page.getByText('Trial 2 of 2').waitFor();
    expect((await summaryOf(lab)).answered).toBe(1);
  });

  it('says when the station is away or silent, and when another tablet has taken over', async () => {
    const { lab, page, sessionId } = await gradedFirstTrial();
    lab.station.socket.close();
    await page.getByText('Waiting for the sound system').waitFor();
    expect(await button(page, 'Play A').isDisabled()).toBe(true);

    const { socket } = await scriptedStation(lab.server.url, lab.room.token);
    const tracker = { kind: 'none', description: '', receiving: false };
    socket.emit('status', { output: { kind: 'none', description: '' }, tracker, yawDeg: 0 });
    await page.getByText('No sound device').waitFor();
    await unlocked(page, 'Play A');

    const other = await openPage((await newPairing(lab, sessionId)).url);
    await other.getByText('Trial 1 of 2').waitFor();
    await page.getByText('no longer paired').waitFor();
  });

  it('does not take a used code for the session that it already holds', async () => {
    const { page, url } = await gradedFirstTrial();
    await page.goto(url);
    await button(page, 'Back to the earlier session').tap();
    expect(await gradeOf(page, 'B')).toBe('3.0');
  });

  it('loads less than 200 kB of compressed script', async () => {
    const { page } = await gradedFirstTrial();
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    const scripts = loaded.filter((url) => url.endsWith('.js'));
    let bytes = 0;
    for (const url of scripts) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
    expect(scripts).not.toEqual([]);
    expect(bytes).toBeLessThan(200_000);
  });
});
