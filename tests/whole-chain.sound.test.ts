import { createSocket } from 'node:dgram';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { toBuffer } from 'osc-min';
import { expect, onTestFinished, test } from 'vitest';
import { readSignal, writeSignal } from '#formats';
import { ConsoleClient } from '../apps/cli/rehearsal/console-client.js';
import { convolutionErrorDb, errorDb, mono, noise, noiseSet } from '../packages/render/testing/reference.js';
import { button, eventually, newSession, passIntroduction, tapScale, usePages } from './pages/pages.js';
import { auralab, scratchFolder, serve } from './support/cli.js';
import { hasVirtualSound, startVirtualSound } from './support/virtual-sound.js';

const openPage = usePages();
const YAWS_DEG = [0, 90, 180, -90];
const RESPONSE_FRAMES = 12_000;
const signal = noise(24_000, 1, 0.5);
const [reference, condition] = [1, 2].map(
  (seed) => noiseSet({ yawsDeg: YAWS_DEG, frames: RESPONSE_FRAMES, seed }).own,
);

async function writeStudy(folder) {
  await writeSignal(join(folder, 'signal.wav'), mono(signal));
  for (const [name, pairs] of Object.entries({ reference, condition })) {
    await writeSignal(join(folder, `${name}.wav`), { sampleRateHz: 48_000, channels: pairs.flat() });
  }
  writeFileSync(
    join(folder, 'chain.yaml'),
    `title: Chain
method: abchr
abchr: { looping: 'off' }
training: { trials: 0 }
playback: { matchLoudness: false }
reference: { signal: signal.wav, dataset: reference.wav }
condition: { signal: signal.wav, dataset: condition.wav }`,
  );
  return join(folder, 'chain.yaml');
}

// A busy machine can make the device drop out, which is no fault in what was computed.
test.runIf(hasVirtualSound)(
  'a tap on the tablet sounds its stimulus at the tracked yaw, its grade reaches the export, and replay equals the sound',
  { retry: 2 },
  async () => {
    const folder = scratchFolder();
    const data = ['--data', join(folder, 'data')];
    const sound = await startVirtualSound();
    onTestFinished(sound.stop);
    const server = await serve(
      [await writeStudy(folder), ...data, '--output', sound.device, '--tracker', 'osc:0'],
      sound.env,
    );
    const experimenter = await ConsoleClient.signIn(server.url, server.password);
    const station = async () => (await (await experimenter.request('/api/stations')).json())[0];
    const page = await openPage((await newSession({ experimenter, room: await station() }, 'chain')).url);
    await passIntroduction(page);

    const tracker = createSocket('udp4');
    onTestFinished(() => void tracker.close());
    const port = Number(/:(\d+)/.exec(server.station.tracker.description)[1]);
    const yawIs = (yawDeg) => eventually(async () => (await station()).status.yawDeg).toBeCloseTo(yawDeg);
    async function turn(sentDeg, expectedDeg) {
      tracker.send(toBuffer({ address: '/yaw', args: [sentDeg] }), port, '127.0.0.1');
      await yawIs(expectedDeg);
    }
    await turn(50, 50);
    await button(page, 'Calibrate').tap();
    await yawIs(0);

    /** The set whose direct convolution at this yaw the captured sound equals. */
    async function listen(label, yawDeg) {
      await turn(50 + yawDeg, yawDeg);
      const capture = await sound.capture();
      await button(page, `Play ${label}`).tap();
      for (const pressed of ['true', 'false']) {
        await eventually(() => button(page, `Play ${label}`).getAttribute('aria-pressed')).toBe(pressed);
      }
      await delay(300);
      const { channels } = await capture.stop();
      const onset = channels[0].findIndex((sample) => sample !== 0);
      const played = channels.map((ear) => ear.subarray(onset));
      const missDb = (set) =>
        convolutionErrorDb(
          played,
          signal,
          set[YAWS_DEG.indexOf(yawDeg)],
          0,
          signal.length + RESPONSE_FRAMES - 1,
          17,
        );
      return Object.entries({ reference, condition }).find(([, set]) => missDb(set) < -100)?.[0];
    }
    expect(await listen('A', 0)).toBe('reference');
    const heard = { B: await listen('B', 90), C: await listen('C', -90) };
    expect(Object.values(heard).toSorted()).toEqual(['condition', 'reference']);

    // Now freely: switching and turning while the sound runs.
    const capture = await sound.capture();
    for (const [label, sentDeg] of [
      ['A', 140],
      ['B', 230],
      ['C', 50],
    ]) {
      await button(page, `Play ${label}`).tap();
      await delay(60);
      tracker.send(toBuffer({ address: '/yaw', args: [sentDeg] }), port, '127.0.0.1');
    }
    await eventually(() => button(page, 'Play C').getAttribute('aria-pressed')).toBe('false');
    await delay(300);
    const captured = (await capture.stop()).channels;

    await tapScale(page, heard.B === 'condition' ? 'B' : 'C', 0.5);
    await button(page, 'Next').tap();
    await button(page, 'Pair for the next participant').waitFor();
    await auralab(['export', 'chain', '-o', folder, ...data]);
    expect(readFileSync(join(folder, 'ratings.csv'), 'utf8')).toMatch(/^P01,condition,1,-2,/m);

    const output = join(folder, 'heard.wav');
    const replayed = await auralab([
      'replay',
      'chain',
      '--session',
      '1',
      '--trial',
      '1',
      '-o',
      output,
      '--json',
      ...data,
    ]);
    const plays = JSON.parse(replayed.stdout).takes[0].events.filter(({ kind }) => kind === 'play');
    expect(plays.map((play) => play.button).join('')).toBe('ABCABC');
    const onset = captured[0].findIndex((sample) => sample !== 0);
    (await readSignal(output)).channels.forEach((ear, side) => {
      const freely = ear.subarray(Math.round(plays[3].timeS * 48_000));
      expect(errorDb(freely, (frame) => captured[side][onset + frame])).toBeLessThan(-100);
    });
  },
);
