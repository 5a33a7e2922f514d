import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  hearAll,
  isQuiet,
  openLaboratory,
  passTexts,
  scriptedStation,
} from '../../../tests/support/laboratory.js';
import { Database } from '../database/database.js';

const OK = { ok: true };

async function tables(lab) {
  const database = await Database.open(lab.dataFolder);
  onTestFinished(() => database.$disconnect());
  return database;
}

async function atFirstTrial(keys) {
  const lab = await openLaboratory(keys);
  const seat = await lab.seat();
  const { position } = await passTexts(seat.tablet);
  return { lab, position, ...seat };
}

describe('answers', () => {
  test('are refused until the station has confirmed every button as heard', async () => {
    const { lab, tablet, position } = await atFirstTrial();
    lab.station.playsThrough = false;
    await tablet.viewWhen(isQuiet);
    for (const button of [0, 1, 2]) expect(await tablet.send('play', { position, button })).toEqual(OK);
    expect(await tablet.send('answer', { position, grades: [null, 3, 5] })).toMatchObject({
      code: 'not-heard',
    });

    await tablet.send('stop', { position });
    await vi.waitFor(() => expect(lab.station.last('stop')).toBeDefined());
    lab.station.playsThrough = true;
    await hearAll(tablet);
    expect(await tablet.send('answer', { position, grades: [null, 5, 5] })).toMatchObject({
      code: 'grade-one',
    });
    expect(await tablet.send('answer', { position, grades: [null, 3] })).toMatchObject({ code: 'invalid' });
    expect(await tablet.send('answer', { position: position + 1, grades: [null, 3, 5] })).toMatchObject({
      code: 'wrong-step',
    });
    expect(await tablet.send('proceed', { position })).toMatchObject({ code: 'wrong-step' });
    expect(await tablet.send('answer', { position, grades: [null, 3, 5] })).toEqual(OK);
  });

  test('are stored when acknowledged, once, however often they are sent', async () => {
    const { lab, tablet, token } = await atFirstTrial();
    const position = await hearAll(tablet);
    const second = lab.tablet(token);
    await second.viewWhen();
    const replies = await Promise.all(
      [tablet, second, tablet].map((each) => each.send('answer', { position, grades: [null, 5, 2.4] })),
    );
    expect(replies).toEqual([OK, OK, OK]);
    expect(await tablet.send('answer', { position, grades: [null, 1, 5] })).toMatchObject({
      code: 'already-answered',
    });
    const ratings = await (await tables(lab)).rating.findMany({ orderBy: { button: 'asc' } });
    expect(ratings.map(({ grade }) => grade)).toEqual([5, 2.4]);
    expect((await second.viewWhen((view) => view.position > position)).position).toBe(position + 1);
  });

  test('that cannot be written are not acknowledged, and can be sent again', async () => {
    const { lab, tablet } = await atFirstTrial();
    const position = await hearAll(tablet);
    const database = await tables(lab);
    await database.$executeRaw`CREATE TRIGGER fault BEFORE UPDATE ON Session BEGIN SELECT RAISE(FAIL, 'disk full'); END`;
    expect(await tablet.send('answer', { position, grades: [null, 3, 5] })).toMatchObject({
      code: 'not-saved',
    });
    expect(await database.rating.count()).toBe(0);
    await database.$executeRaw`DROP TRIGGER fault`;
    expect(await tablet.send('answer', { position, grades: [null, 3, 5] })).toEqual(OK);
    expect(await database.rating.count()).toBe(2);
  });
});

describe('resuming', () => {
  test('after a reload and after a restart, the trial, its order and what was heard are the same', async () => {
    const { lab, tablet, token } = await atFirstTrial(
      'method: mushra\nrepetitions: 2\ntraining: { trials: 0 }',
    );
    const position = await hearAll(tablet);
    const before = await tablet.viewWhen();
    const { stimuli } = lab.station.last('load').trial;
    tablet.close();
    await vi.waitFor(() => expect(lab.station.last('unload')).toBeDefined());
    expect(await lab.tablet(token).viewWhen(isQuiet)).toEqual(before);

    await lab.server.close();
    await lab.start();
    const resumed = lab.tablet(token);
    expect(await resumed.viewWhen(isQuiet)).toEqual(before);
    expect(lab.station.last('load').trial.stimuli).toEqual(stimuli);
    expect(await resumed.send('answer', { position, grades: [null, 100, 1, 2, 3, 4] })).toEqual(OK);
  });

  test('a lost station shows on the tablet, and its return loads the trial again', async () => {
    const { lab, tablet, position } = await atFirstTrial();
    lab.station.socket.close();
    await tablet.viewWhen(({ playback }) => playback.state === 'offline');
    expect(await tablet.send('play', { position, button: 0 })).toMatchObject({ code: 'not-ready' });
    expect((await lab.get('/api/studies/noise/sessions'))[0].problem).toMatch(/not connected/);
    await scriptedStation(lab.server.url, lab.room.token);
    expect(await hearAll(tablet)).toBe(position);
  });

  test('pairing again sends the first tablet away and keeps the place', async () => {
    const { lab, tablet, token, sessionId, position } = await atFirstTrial();
    const told = new Promise((resolve) => tablet.socket.on('unpaired', resolve));
    const next = lab.tablet(await lab.experimenter.pairTablet(sessionId));
    await told;
    expect((await next.viewWhen(isQuiet)).position).toBe(position);
    await expect(lab.tablet(token).viewWhen()).rejects.toThrow('unauthorized');
  });

  test('a station serves the session that was paired last, and no other', async () => {
    const { lab, tablet, position } = await atFirstTrial();
    const later = await lab.seat();
    await passTexts(later.tablet);
    await later.tablet.viewWhen(isQuiet);
    expect(await tablet.send('play', { position, button: 0 })).toMatchObject({ code: 'not-ready' });
  });
});

test('the similarity form plays A, B, A, C by itself, and no stimulus can be interrupted', async () => {
  const lab = await openLaboratory('method: abchr\nabchr: { form: similarity }\ntraining: { trials: 0 }');
  lab.station.playsThrough = false;
  const { tablet } = await lab.seat();
  const { position } = await passTexts(tablet);
  const plays = () => lab.station.commands.filter(([name]) => name === 'play').map(([, play]) => play);
  for (const [i, button] of [0, 1, 0, 2].entries()) {
    await tablet.viewWhen(({ playback }) => playback.state === 'opening' && playback.playing === button);
    expect(await tablet.send('play', { position, button: 1 })).toMatchObject({ code: 'busy' });
    await vi.waitFor(() => expect(plays()).toHaveLength(i + 1));
    lab.station.report('heard');
    lab.station.report('ended');
  }
  await tablet.viewWhen(isQuiet);
  expect(plays().map(({ stimulus, restart }) => [stimulus, restart])).toEqual(
    [0, 1, 0, 2].map((button) => [button, true]),
  );
  expect(await tablet.send('play', { position, button: 1, loop: { startS: 0, endS: 1 } })).toMatchObject({
    code: 'invalid',
  });
  expect(await tablet.send('play', { position, button: 1 })).toEqual(OK);
  expect(await tablet.send('stop', { position })).toMatchObject({ code: 'busy' });
  expect(await tablet.send('answer', { position, grades: [null, 3, 5] })).toMatchObject({ code: 'busy' });
});

test('declining ends the session and forgets the name', async () => {
  const lab = await openLaboratory();
  const { tablet } = await lab.seat({ participant: { name: 'Planted Name' } });
  expect(await tablet.send('proceed', { position: 0 })).toMatchObject({ code: 'invalid' });
  expect(await tablet.send('proceed', { position: 0, consent: false })).toEqual(OK);
  expect(await tablet.send('proceed', { position: 0, consent: true })).toMatchObject({ code: 'wrong-step' });
  expect((await tablet.viewWhen()).step.kind).toBe('declined');
  expect(await lab.get('/api/studies/noise/sessions')).toMatchObject([
    { state: 'declined', participantName: null },
  ]);
});

describe('the blind', () => {
  test.each([
    ['abchr', [null, 3, 5]],
    ['mushra', [null, 100, 1, 2, 3, 4]],
  ])('in %s, a tablet gets the same messages whatever is behind the buttons', async (method, grades) => {
    const lab = await openLaboratory(`method: ${method}\nrepetitions: 3`);
    async function run(seed) {
      const { tablet } = await lab.seat({ seed });
      const messages = [];
      const orders = [];
      tablet.socket.onAny((...message) => messages.push(message));
      while ((await passTexts(tablet)).step.kind === 'trial') {
        const position = await hearAll(tablet);
        orders.push(lab.station.last('load').trial.stimuli);
        messages.push(await tablet.send('answer', { position, grades }));
      }
      // Whether "loading" shows on a text step depends on timing alone.
      const inTrials = messages.filter(
        (message) => !Array.isArray(message) || message[1].step.kind === 'trial',
      );
      return {
        all: JSON.stringify(messages),
        inTrials: inTrials.filter((m) => m[1]?.playback.state !== 'loading'),
        orders,
      };
    }
    const [one, two] = [await run('one'), await run('two')];
    expect(one.orders).not.toEqual(two.orders);
    expect(one.inTrials).toEqual(two.inTrials);
    expect(one.all).not.toMatch(/secret|anchor|[0-9a-f]{16}/i);
  });

  test("a station's failure reaches the console in words, and the tablet only as a state", async () => {
    const lab = await openLaboratory();
    lab.station.loadReply = { ok: false, code: 'load', message: 'secretone.wav is damaged.' };
    const { tablet } = await lab.seat();
    const view = await tablet.viewWhen(({ playback }) => playback.state === 'failed');
    expect(JSON.stringify(view)).not.toContain('secret');
    expect((await lab.get('/api/studies/noise/sessions'))[0].problem).toContain('secretone.wav is damaged.');
  });
});
