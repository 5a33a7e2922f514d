import { describe, expect, it } from 'vitest';
import { decodeStoredSet, decodeWav } from '#formats';
import { renderOffline } from '#render';
import { RATING_PAGE, stationFilePath } from '#study';
import { LANDSCAPE, PORTRAIT } from '../support/browser.js';
import { isQuiet, openLaboratory, passTexts } from '../support/laboratory.js';
import { addRoomStudy, errorDb, keepContext, recordOutput, simulateSensors } from './browser-station.js';
import {
  button,
  eventually,
  gradeOf,
  layoutFaults,
  newSession,
  passIntroduction,
  tapScale,
  unlocked,
  usePages,
} from './pages.js';

const openPage = usePages();
const SCREENS = [PORTRAIT, { width: 1280, height: 800 }, { width: 800, height: 1280 }, LANDSCAPE];
const head = (page) => page.getByRole('slider', { name: 'Head direction' });
const direction = (page) => head(page).getAttribute('aria-valuetext');

async function openWith(lab, url, scripts, options) {
  const page = await openPage(`${lab.server.url}/api/health`, options);
  for (const script of scripts) await page.addInitScript(script);
  if (url) await page.goto(url);
  return page;
}

async function dragHead(page, pixels) {
  const { x, y, width, height } = await head(page).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + pixels, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

async function expectToFit(page) {
  for (const screen of SCREENS) {
    await page.setViewportSize(screen);
    await eventually(() => layoutFaults(page)).toEqual([]);
  }
}

describe("a browser as a room's station", () => {
  it("plays for a separate tablet what the offline engine makes, at the dragged yaw and the trial's rate", async () => {
    const lab = await openLaboratory();
    const { id, prepared } = await addRoomStudy(lab, { sampleRateHz: 44_100 });
    const room = await lab.server.enrolStation('Laptop');
    const url = `${lab.server.url}/station#${room.token}`;
    const page = await openWith(lab, url, [keepContext, recordOutput], { bypassCSP: true });
    await page.getByText('Connected').waitFor();
    await page.evaluate(() => window.context.suspend());
    const status = async () => (await lab.get('/api/stations')).find((each) => each.id === room.id).status;
    await eventually(async () => (await status())?.output).toMatchObject({ kind: 'device', lost: true });
    await expectToFit(page);
    await button(page, 'Start the sound').tap();
    await dragHead(page, -40);
    await eventually(status).toMatchObject({
      output: { lost: false },
      tracker: { kind: 'drag' },
      yawDeg: 40,
    });

    const sessionId = await lab.experimenter.createSession(id, { stationId: room.id });
    const tablet = lab.tablet(await lab.experimenter.pairTablet(sessionId));
    const { position } = await passTexts(tablet);
    await page.waitForFunction(() => window.recordedRateHz === 44_100 && window.context.state === 'running');
    await tablet.viewWhen(isQuiet);
    await tablet.send('play', { position, button: 0 });
    await tablet.viewWhen((view) => isQuiet(view) && view.playback.heard[0]);

    const stored = prepared.materials.find(({ kind, origin }) => kind === 'brir' && 'files' in origin);
    const { sources, gainDb } = prepared.stimuli.find((each) => each.sources[0].dataset === stored.hash);
    const download = async (hash) => {
      const headers = { authorization: `Bearer ${room.token}` };
      return new Uint8Array(
        await (await fetch(lab.server.url + stationFilePath(hash), { headers })).arrayBuffer(),
      );
    };
    const set = decodeStoredSet(await download(stored.hash));
    const signal = decodeWav(await download(sources[0].signal));
    const offline = (yawDeg) =>
      renderOffline(set, signal, { yawDeg }).channels.map((ear) => ear.map((x) => x * 10 ** (gainDb / 20)));
    await page.waitForFunction((frames) => window.captured[0].length >= frames, offline(40)[0].length);
    const captured = await page.evaluate(() => window.captured);
    expect(errorDb(captured, offline(40))).toBeLessThan(-100);
    expect(errorDb(captured, offline(-40))).toBeGreaterThan(-3);
  });

  it('refuses a wrong token, keeps a typed one, and lets a second tab wait its turn', async () => {
    const lab = await openLaboratory();
    const page = await openPage(`${lab.server.url}/station#wrong`);
    expect(await page.getByRole('alert').textContent()).toContain('does not know that token');
    await page.getByLabel('Station token').fill((await lab.server.enrolStation('Laptop')).token);
    await button(page, 'Connect').tap();
    await page.getByText('Connected').waitFor();
    const second = await page.context().newPage();
    await second.goto(`${lab.server.url}/station`);
    await second.getByText('open in another tab').waitFor();
    await page.close();
    await second.getByText('Connected').waitFor();
    await lab.server.close();
    await second.getByText('Connecting…').waitFor();
    await lab.start();
  });

  it('says what the browser lacks', async () => {
    const lab = await openLaboratory();
    const page = await openPage(`${lab.server.url}/station`);
    for (const [need, takeAway] of [
      ['WebAssembly SIMD', () => (WebAssembly.validate = () => false)],
      ['AudioWorklet', () => delete window.AudioWorkletNode],
      ['https://', () => Object.defineProperty(window, 'isSecureContext', { value: false })],
    ]) {
      await page.addInitScript(takeAway);
      await page.reload();
      expect(await page.getByRole('alert').textContent()).toContain(need);
    }
  });
});

describe('a rating page that makes its own sound', () => {
  async function openSession(scripts, study) {
    const lab = await openLaboratory();
    const { id, prepared } = await addRoomStudy(lab, study);
    const { url, sessionId } = await newSession(lab, id, { stationId: RATING_PAGE });
    const page = await openWith(lab, null, scripts);
    const traffic = { sent: [], received: [], requests: [] };
    page.context().on('request', (request) => traffic.requests.push(request.url()));
    page.on('websocket', (socket) => {
      socket.on('framesent', ({ payload }) => traffic.sent.push(String(payload)));
      socket.on('framereceived', ({ payload }) => traffic.received.push(String(payload)));
    });
    await page.goto(url);
    return { lab, page, prepared, sessionId, traffic };
  }

  const payloads = (frames, event) =>
    frames
      .filter((text) => text.includes(`["${event}",`))
      .map((text) => JSON.parse(text.slice(text.indexOf('[')))[1]);

  async function hear(page, labels) {
    for (const label of labels) {
      await button(page, `Play ${label}`).tap();
      await button(page, `Play ${label}`).locator('[data-heard=true]').waitFor();
    }
  }

  it('takes a whole trial under opaque addresses, through an interruption and a reload, and records it', async () => {
    const { lab, page, prepared, sessionId, traffic } = await openSession([keepContext]);
    await passIntroduction(page);
    await unlocked(page, 'Play A');
    await expectToFit(page);
    await head(page).press('ArrowRight');
    expect(await direction(page)).toBe('5° right');
    await hear(page, 'AB');
    await tapScale(page, 'B', 0.5);

    await page.evaluate(() => window.context.suspend());
    await eventually(() => payloads(traffic.received, 'view').at(-1).playback.state).toBe('offline');
    expect(await button(page, 'Play C').isDisabled()).toBe(true);
    await button(page, 'Turn the sound on').tap();
    await hear(page, 'C');
    expect(await gradeOf(page, 'B')).toBe('3.0');
    await button(page, 'Next').tap();
    await page.getByText('Trial 2 of 2').waitFor();
    await unlocked(page, 'Play A');

    const { trial, next } = payloads(traffic.received, 'load').findLast((load) => load.next);
    const addresses = [trial, next].flatMap(({ stimuli }) =>
      stimuli.flatMap(({ sources }) => Object.values(sources[0])),
    );
    expect(new Set(addresses).size).toBe(12);
    for (const address of addresses)
      expect(traffic.requests.filter((url) => url.endsWith(address))).toHaveLength(1);
    expect(traffic.requests.join()).not.toContain(stationFilePath(''));
    const everything = JSON.stringify(traffic);
    for (const { hash } of prepared.materials) expect(everything).not.toContain(hash.slice(0, 12));

    const parts = payloads(traffic.sent, 'take');
    const plays = parts.flatMap(({ events }) => events).filter(({ kind }) => kind === 'play');
    expect(plays.map(({ stimulus }) => stimulus)).toEqual([0, 1, 2]);
    expect(parts[0]).toMatchObject({
      blockFrames: 128,
      poses: expect.arrayContaining([[plays[0].block, -5, 0]]),
    });
    expect(await lab.get(`/api/sessions/${sessionId}/trials`)).toMatchObject([
      { number: 1, faults: expect.arrayContaining(['station-lost']) },
    ]);

    await page.reload();
    await page.getByText('Trial 2 of 2').tap();
    await hear(page, 'A');
  });

  it('follows the sensors once they are allowed, and waits while they are silent', async () => {
    const cutsMs = Array.from({ length: 11 }, (_, i) => 5 + 5 * i);
    const { page, traffic } = await openSession([simulateSensors], { keys: 'method: mushra', cutsMs });
    await passIntroduction(page);
    await unlocked(page, 'Play A');
    const sensors = page.getByRole('button', { name: /^Sensors/ });
    await page.evaluate(() => (window.permission = 'denied'));
    await sensors.tap();
    await page.getByText('refused').waitFor();
    await page.evaluate(() => (window.permission = 'granted'));
    await sensors.tap();
    await eventually(() => direction(page)).toBe('Front');
    await eventually(() => payloads(traffic.sent, 'status').at(-1).tracker).toMatchObject({
      kind: 'sensors',
      lost: false,
    });
    await page.evaluate(() => (window.alpha = 130));
    await eventually(() => direction(page)).toBe('30° left');
    await expectToFit(page);
    await button(page, 'Calibrate').tap();
    await eventually(() => direction(page)).toBe('Front');

    const loop = button(page, 'Loop');
    if ((await loop.getAttribute('aria-pressed')) === 'false') await loop.tap();
    await hear(page, 'A');
    await page.evaluate(() => (window.alpha = null));
    await page.getByText('The motion sensors are silent').waitFor();
    expect(await button(page, 'Play A').isDisabled()).toBe(true);
    const kinds = () =>
      payloads(traffic.sent, 'take').flatMap(({ events }) => events.map(({ kind }) => kind));
    await eventually(kinds).toContain('tracker-silence');
    await sensors.tap();
    await unlocked(page, 'Play A');
  });

  it('says before the consent that the address cannot play', async () => {
    const { page } = await openSession([
      () => Object.defineProperty(window, 'isSecureContext', { value: false }),
    ]);
    await page.getByText('This address cannot play sound').waitFor();
    expect(await button(page, 'I agree').count()).toBe(0);
  });
});

describe('a rating page beside a station', () => {
  const output = { kind: 'device', description: '' };
  const tracker = { kind: 'osc', description: '', receiving: true };

  it('waits for a lost device or tracker, and goes on with its draft', async () => {
    const lab = await openLaboratory();
    const page = await openPage((await newSession(lab, (await addRoomStudy(lab)).id)).url);
    await passIntroduction(page);
    await unlocked(page, 'Play A');
    await tapScale(page, 'B', 0.5);
    for (const [notice, loss] of [
      ['Waiting for the sound system', { output: { ...output, lost: true } }],
      ['Waiting for the head tracker', { tracker: { ...tracker, lost: true } }],
    ]) {
      lab.station.socket.emit('status', { output, tracker, yawDeg: 0, ...loss });
      await page.getByText(notice).waitFor();
      expect(await button(page, 'Play A').isDisabled()).toBe(true);
      lab.station.socket.emit('status', { output, tracker, yawDeg: 0 });
      await unlocked(page, 'Play A');
      expect(await gradeOf(page, 'B')).toBe('3.0');
    }
    expect(await head(page).count()).toBe(0);
  });

  it('opens again after its end, for a repeated trial with fresh grades', async () => {
    const lab = await openLaboratory();
    const { url, sessionId } = await newSession(lab);
    const page = await openPage(url);
    await passIntroduction(page);
    async function answer(progress) {
      await page.getByText(progress).waitFor();
      expect(await gradeOf(page, 'B')).toBe('5.0');
      for (const label of 'ABC') await button(page, `Play ${label}`).tap();
      await tapScale(page, 'B', 0.5);
      await button(page, 'Next').tap();
    }
    await answer('Trial 1 of 2');
    await answer('Trial 2 of 2');
    await button(page, 'Pair for the next participant').waitFor();
    const [{ position }] = await lab.get(`/api/sessions/${sessionId}/trials`);
    await lab.experimenter.request(`/api/sessions/${sessionId}/repeats`, { position });
    await answer('Trial 3 of 3');
    await button(page, 'Pair for the next participant').waitFor();
    expect(await lab.get(`/api/sessions/${sessionId}/trials`)).toHaveLength(3);
  });
});
