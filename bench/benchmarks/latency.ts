import { setTimeout as delay } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { z } from 'zod';
import { hasChromium, LANDSCAPE, launchBrowser } from '../../tests/support/browser.js';
import { until } from '../../tests/support/waiting.js';
import { atMost, type Benchmark, row, type Row, type Scope } from '../benchmark.js';
import {
  type Laboratory,
  openLaboratory,
  openRoom,
  reachTrial,
  type Room,
  roomAbsence,
} from '../room/listening-room.js';
import { Monitor } from '../room/monitor.js';
import { steadySignal, writeStudy } from '../room/studies.js';
import { quantile, repeat } from '../support/measures.js';

const BLOCKS = [64, 128, 256];
const TRIES = 41;
const RECORDER_LATENCY_MS = 2;
/** Longer than a response. */
const BUILD_UP_MS = 2500;
const SETTLE_MS = 250;
const PATIENCE_MS = 2000;

/** The median time from the start of `act` until the changed sound arrives from the recorder. */
async function medianMs(monitor: Monitor, act: (index: number) => unknown): Promise<number> {
  await delay(BUILD_UP_MS);
  const times = await repeat(TRIES, async (index) => {
    // Pauses of many lengths meet the block at every phase.
    await delay(SETTLE_MS + index);
    const change = monitor.nextChangeMs();
    const startMs = performance.now();
    await act(index);
    return (await Promise.race([change, delay(PATIENCE_MS, Infinity, { ref: false })])) - startMs;
  });
  return quantile(times, 0.5);
}

async function pressMs(page: Page, room: Room, monitor: Monitor, labels: string[]): Promise<number> {
  const pairing = await room.experimenter.request(`/api/sessions/${room.sessionId}/pairing`, {});
  await page.goto(z.object({ url: z.string() }).parse(await pairing.json()).url);
  const buttons = labels.map((label) => page.getByRole('button', { name: `Play ${label}`, exact: true }));
  await until('a button that plays', async () => {
    await buttons[1].tap();
    await delay(SETTLE_MS);
    return (await buttons[1].getAttribute('aria-pressed')) === 'true';
  });
  const boxes = await Promise.all(buttons.map((button) => until('a button', () => button.boundingBox())));
  return medianMs(monitor, (index) => {
    const { x, y, width, height } = boxes[index % 2];
    return page.touchscreen.tap(x + width / 2, y + height / 2);
  });
}

async function inChromium(scope: Scope, measure: (page: Page) => Promise<number>): Promise<number | string> {
  if (!hasChromium) return 'not measured: install chromium';
  const browser = await launchBrowser();
  scope.defer(() => browser.close());
  const result = await measure(await browser.newPage({ viewport: LANDSCAPE, hasTouch: true }));
  await browser.close();
  return result;
}

async function measureAt(blockFrames: number, lab: Laboratory, scope: Scope): Promise<Row[]> {
  const room = await openRoom(lab, blockFrames, scope);
  const monitor = new Monitor();
  await room.sound.listen(monitor.add, RECORDER_LATENCY_MS);
  const { tablet, position, buttons } = await reachTrial(lab, room, scope);
  await tablet.send('play', { position, button: 0 });
  const turn = await medianMs(monitor, (index) => room.tracker.face(index % 2 === 0 ? 90 : 0));
  tablet.close();
  const press = await inChromium(scope, (page) => pressMs(page, room, monitor, buttons.slice(0, 2)));
  await room.close();
  const where = `median, block ${blockFrames}`;
  const turnAimMs = blockFrames <= 128 ? 20 : undefined;
  return [
    row(`Tracker packet to changed sound, ${where}`, turn, 'ms', atMost(40, turnAimMs)),
    row(`Button press to start of the fade, ${where}`, press, 'ms', atMost(60, 30)),
  ];
}

export const latency: Benchmark = {
  name: 'latency',
  isDefault: true,
  async run(scope) {
    if (roomAbsence) return [row('Latency', roomAbsence, '')];
    const study = await writeStudy(scope.folder, { signal: steadySignal(120), sets: 2, orientations: 4 });
    const lab = await openLaboratory(study, scope);
    return (await repeat(BLOCKS.length, (index) => measureAt(BLOCKS[index], lab, scope))).flat();
  },
};
