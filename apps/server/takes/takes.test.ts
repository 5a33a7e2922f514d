import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { readSignal } from '#formats';
import { auralab } from '../../../tests/support/cli.js';
import {
  hearAll,
  isQuiet,
  openLaboratory,
  passTexts,
  scriptedStation,
} from '../../../tests/support/laboratory.js';

const partOf = (trialId, events, more = {}) => ({
  trialId,
  sequence: 0,
  blockFrames: 256,
  headphones: null,
  events,
  poses: [],
  blocks: 400,
  ...more,
});
const playAt = (block, stimulus) => ({ kind: 'play', block, stimulus, restart: false, loop: null });

async function answer(tablet, grade = 3) {
  await passTexts(tablet);
  expect(await tablet.send('answer', { position: await hearAll(tablet), grades: [null, grade, 5] })).toEqual({
    ok: true,
  });
}

async function exportedRows(lab) {
  const zip = await (await lab.experimenter.request('/api/studies/noise/export')).arrayBuffer();
  return parse(strFromU8(unzipSync(new Uint8Array(zip))['ratings.csv']), { columns: true, bom: true });
}

test('a fault that is reported after the answer flags its trial, whose repeat then replaces it', async () => {
  const lab = await openLaboratory();
  const { tablet, sessionId } = await lab.seat();
  await passTexts(tablet);
  await tablet.viewWhen(isQuiet);
  const { id } = lab.station.last('load').trial;
  await answer(tablet, 1);
  await answer(tablet, 4);
  const part = partOf(id, [playAt(0, 0), { kind: 'dropout', block: 9 }]);
  for (const again of [part, part])
    expect(await lab.station.socket.emitWithAck('take', again)).toEqual({ ok: true });

  const magnitudes = async () =>
    (await exportedRows(lab)).map(({ rating, fault }) => `${Math.abs(rating)}${fault}`).toSorted();
  expect(await magnitudes()).toEqual(['1', '4dropout']);
  expect(await lab.get('/api/studies/noise/sessions')).toMatchObject([
    { state: 'finished', faultyTrials: 1 },
  ]);
  const [faulty, sound] = await lab.get(`/api/sessions/${sessionId}/trials`);
  expect([faulty.faults, sound.faults]).toEqual([['dropout'], []]);

  const repeat = (position) => lab.experimenter.request(`/api/sessions/${sessionId}/repeats`, { position });
  await expect(repeat(0)).rejects.toThrow('409');
  await Promise.all([repeat(faulty.position), repeat(faulty.position)]);
  expect((await tablet.viewWhen(({ step }) => step.kind === 'trial')).step).toMatchObject({
    number: 3,
    count: 3,
  });
  expect(await magnitudes()).toEqual(['1', '4dropout']);
  await answer(tablet, 3);
  expect(await magnitudes()).toEqual(['1', '2']);
  expect(new Set((await exportedRows(lab)).map((row) => row.secretfactor)).size).toBe(2);
  expect(await lab.get('/api/studies/noise/sessions')).toMatchObject([
    { state: 'finished', faultyTrials: 0 },
  ]);
});

test("a station cannot write to another station's take", async () => {
  const lab = await openLaboratory();
  const { tablet, sessionId } = await lab.seat();
  await passTexts(tablet);
  await tablet.viewWhen(isQuiet);
  const other = await scriptedStation(lab.server.url, (await lab.server.enrolStation('Other')).token);
  await other.socket.emitWithAck(
    'take',
    partOf(lab.station.last('load').trial.id, [{ kind: 'dropout', block: 0 }]),
  );
  await answer(tablet);
  expect(await lab.get(`/api/sessions/${sessionId}/trials`)).toMatchObject([{ faults: [] }]);
});

describe('when something is lost while a stimulus sounds', () => {
  const ROOM = 'method: abchr\ntraining: { trials: 0 }';
  test.each([
    ['the tracker', { tracker: { lost: true } }, 'no-tracker', 'tracker-silence'],
    ['the device', { output: { lost: true } }, 'offline', 'station-lost'],
  ])('%s: the tablet says so, the trial resumes, and is flagged', async (_, status, state, fault) => {
    const lab = await openLaboratory(ROOM, { dataset: '{ simulate: { room: office, yawStepDeg: 90 } }' });
    await lab.station.setStatus();
    const { tablet, sessionId } = await lab.seat();
    const { position } = await passTexts(tablet);
    await tablet.viewWhen(isQuiet);
    lab.station.playsThrough = false;
    await tablet.send('play', { position, button: 1 });
    await lab.station.setStatus(status);
    expect((await tablet.viewWhen(({ playback }) => playback.state === state)).playback.playing).toBeNull();
    expect(await tablet.send('play', { position, button: 1 })).toMatchObject({ code: 'not-ready' });
    await vi.waitFor(() => expect(lab.station.last('stop')).toBeDefined());

    lab.station.playsThrough = true;
    await lab.station.setStatus();
    await answer(tablet);
    expect(await lab.get(`/api/sessions/${sessionId}/trials`)).toMatchObject([{ position, faults: [fault] }]);
  });
});

test('replay renders the recorded presses, at the gain that the station was given', async () => {
  const lab = await openLaboratory();
  const { tablet } = await lab.seat();
  await passTexts(tablet);
  await tablet.viewWhen(isQuiet);
  const { id, stimuli } = lab.station.last('load').trial;
  await lab.station.socket.emitWithAck('take', partOf(id, [playAt(100, 0)]));

  const output = join(lab.folder, 'heard.wav');
  const flags = ['replay', 'noise', '--session', '1', '-o', output, '--data', lab.dataFolder];
  const { stdout } = await auralab([...flags, '--trial', '1', '--json']);
  expect(JSON.parse(stdout).takes).toMatchObject([
    { complete: true, events: [{ timeS: 0, kind: 'play', button: 'A' }] },
  ]);
  const [heard, source] = await Promise.all(
    [output, join(lab.folder, 'secretref.wav')].map((path) => readSignal(path)),
  );
  const gain = 10 ** (stimuli[0].gainDb / 20);
  expect(source.channels[0].every((x, i) => Math.abs(heard.channels[1][i] - gain * x) < 1e-7)).toBe(true);
  expect(await auralab([...flags, '--trial', '2'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No playback'),
  });
});
