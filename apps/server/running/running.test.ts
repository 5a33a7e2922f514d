import { expect, test, vi } from 'vitest';
import {
  answerTrial,
  hearAll,
  isQuiet,
  openLaboratory,
  passTexts,
  scriptedStation,
} from '../../../tests/support/laboratory.js';
import { Database } from '../database/database.js';

const ask = (lab, sessionId, action, body = {}) =>
  lab.experimenter.request(`/api/sessions/${sessionId}/${action}`, body);
const report = async (lab) => (await lab.experimenter.request(`/api/studies/${lab.studyId}/report`)).text();

test('a pause stops the sound, outlasts the server and a new tablet, and is no part of the trial’s time', async () => {
  const lab = await openLaboratory();
  const { sessionId, tablet } = await lab.seat();
  await passTexts(tablet);
  const position = await hearAll(tablet);
  lab.station.playsThrough = false;
  await tablet.send('play', { position, button: 1 });
  await ask(lab, sessionId, 'pause');
  expect((await tablet.viewWhen(({ paused }) => paused)).playback.playing).toBe(null);
  await expect.poll(() => lab.station.commands.at(-1)[0]).toBe('stop');
  const answer = { position, grades: [null, 3, 5] };
  expect(await tablet.send('play', { position, button: 0 })).toMatchObject({ code: 'paused' });
  expect(await tablet.send('answer', answer)).toMatchObject({ code: 'paused' });

  await lab.server.close();
  await lab.start();
  const next = lab.tablet(await lab.experimenter.pairTablet(sessionId));
  expect(await next.viewWhen(isQuiet)).toMatchObject({
    position,
    paused: true,
    playback: { heard: [true, true, true] },
  });
  const now = performance.now.bind(performance);
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + 3_600_000);
  await ask(lab, sessionId, 'resume');
  expect(await next.send('answer', answer)).toEqual({ ok: true });
  clock.mockRestore();
  const database = await Database.open(lab.dataFolder);
  const { durationMs } = await database.trial.findFirstOrThrow({ where: { position } });
  await database.$disconnect();
  expect(Math.round(durationMs / 3_600_000)).toBe(0);

  await answerTrial(next);
  await expect(ask(lab, sessionId, 'pause')).rejects.toThrow(/409.*is over/);
  await expect(ask(lab, 'nobody', 'pause')).rejects.toThrow(/404/);
});

test('an opening sequence that a pause cuts off starts anew, and only on resuming', async () => {
  const lab = await openLaboratory('method: abchr\nabchr: { form: similarity }\ntraining: { trials: 0 }');
  lab.station.playsThrough = false;
  const { sessionId, tablet } = await lab.seat();
  await passTexts(tablet);
  await tablet.viewWhen(({ playback }) => playback.playing === 0);
  await ask(lab, sessionId, 'pause');
  expect(isQuiet(await tablet.viewWhen(({ paused }) => paused))).toBe(true);
  await ask(lab, sessionId, 'resume');
  expect((await tablet.viewWhen(({ paused }) => !paused)).playback).toMatchObject({
    state: 'opening',
    playing: 0,
  });
});

test('the live view follows two rooms apart, and names no condition until that is asked for and recorded', async () => {
  const lab = await openLaboratory();
  const room = await lab.server.enrolStation('Other room');
  const other = await scriptedStation(lab.server.url, room.token);
  const [first, second] = [await lab.seat(), await lab.seat({ stationId: room.id })];
  await lab.station.setStatus({ yawDeg: 30 });
  await other.setStatus({ yawDeg: -10 });
  await answerTrial(second.tablet);
  const { position } = await passTexts(first.tablet);
  await first.tablet.viewWhen(isQuiet);
  lab.station.playsThrough = false;
  await first.tablet.send('play', { position, button: 2 });
  await ask(lab, second.sessionId, 'pause');
  const { trial } = lab.station.last('load');
  const part = { trialId: trial.id, sequence: 0, blockFrames: 256, headphones: null, poses: [], blocks: 9 };
  await lab.station.socket.emitWithAck('take', { ...part, events: [{ kind: 'dropout', block: 3 }] });

  const [live, stations] = [await lab.get('/api/live'), await lab.get('/api/live/stations')];
  expect(live).toMatchObject([
    {
      stationName: 'Room',
      paused: false,
      answered: 0,
      faults: { dropout: 1 },
      trial: { playing: 2, faults: ['dropout'] },
    },
    {
      stationName: 'Other room',
      paused: true,
      answered: 1,
      revealedTrials: 0,
      trial: { number: 2, faults: [] },
    },
  ]);
  expect(live[0].level).toEqual({ loudnessLufs: expect.closeTo(-30, 6), levelDbA: null });
  expect([first, second].map(({ sessionId }) => stations[sessionId].yawDeg)).toEqual([30, -10]);
  expect(JSON.stringify([live, stations])).not.toMatch(
    /secret(factor|level|one|two|ref)|reference|condition|[0-9a-f]{64}/,
  );

  await expect(ask(lab, first.sessionId, 'reveals', { position: position + 1 })).rejects.toThrow(/409/);
  await ask(lab, first.sessionId, 'reveals', { position });
  const buttons = await (await ask(lab, first.sessionId, 'reveals', { position })).json();
  // The station knows the truth: the hidden reference is the button with the open one's audio.
  const isReference = trial.stimuli.map(
    ({ sources }) => sources[0].signal === trial.stimuli[0].sources[0].signal,
  );
  expect(buttons.map(({ role }) => role !== 'condition')).toEqual(isReference);
  expect(await lab.get('/api/live')).toMatchObject([{ revealedTrials: 1 }, { revealedTrials: 0 }]);

  lab.station.playsThrough = true;
  await first.tablet.send('stop', { position });
  await answerTrial(first.tablet);
  await answerTrial(first.tablet);
  expect(await lab.get('/api/live')).toMatchObject([{ stationName: 'Other room' }]);
  const claims = (await report(lab)).match(/not double-blind in [\w ]+|shown neither/g);
  expect(new Set(claims)).toEqual(new Set(['not double-blind in 1 trial of 1 listener']));
});
