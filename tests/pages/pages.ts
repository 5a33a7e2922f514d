import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { hasChromium, LANDSCAPE, launchBrowser } from '../support/browser.js';

/** Gives a test file one browser. Each page that it opens fails its test on a script error or a foreign request. */
export function usePages() {
  let browser;
  beforeEach(({ skip }) => skip(!hasChromium, 'Chromium is not installed'));
  beforeAll(async () => {
    if (hasChromium) browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  return async function openPage(url, options = {}) {
    const context = await browser.newContext({ viewport: LANDSCAPE, hasTouch: true, ...options });
    context.setDefaultTimeout(30_000);
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (line) => line.text().includes('Content Security') && faults.push(line.text()));
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const slider = (page, label) => page.getByRole('slider', { name: `Grade for ${label}` });
export const gradeOf = (page, label) => slider(page, label).getAttribute('aria-valuetext');
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });
export const unlocked = (page, name) =>
  page.getByRole('button', { name, exact: true, disabled: false }).waitFor();

export async function newPairing(lab, sessionId) {
  return (await lab.experimenter.request(`/api/sessions/${sessionId}/pairing`, {})).json();
}

export async function newSession(lab, studyId = lab.studyId, settings = {}) {
  const sessionId = await lab.experimenter.createSession(studyId, { stationId: lab.room.id, ...settings });
  return { sessionId, ...(await newPairing(lab, sessionId)) };
}

export async function passIntroduction(page) {
  await button(page, 'I agree').tap();
  await button(page, 'Continue').tap();
  await page.getByText(/^(Trial|Training) 1 of/).waitFor();
}

/** Taps the scale at a fraction of its height, which may lie a little outside 0 to 1. */
export async function tapScale(page, label, fraction) {
  await page.locator('[data-settled=true]').waitFor();
  const { x, y, width, height } = await slider(page, label).locator('.rail').boundingBox();
  await page.touchscreen.tap(x + width / 2, y + height * (1 - fraction));
}

/** Controls that are too small for a finger, off the screen, covered or cut off, and anything that scrolls. */
export function layoutFaults(page) {
  return page.evaluate(() => {
    const faults = [];
    for (const control of document.querySelectorAll('button, input, [role=slider]')) {
      const name = control.ariaLabel ?? control.textContent;
      const { x, y, width, height, right, bottom } = control.getBoundingClientRect();
      if (Math.min(width, height) < 44) faults.push(`${name} is ${width} x ${height}`);
      if (x < 0 || y < 0 || right > innerWidth || bottom > innerHeight)
        faults.push(`${name} is off the screen`);
      if (!control.contains(document.elementFromPoint(x + width / 2, y + height / 2)))
        faults.push(`${name} is covered`);
    }
    for (const box of document.querySelectorAll('html, main, .stage, .controls > button'))
      if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight)
        faults.push(`${box.className || box.tagName} overflows`);
    return faults;
  });
}
