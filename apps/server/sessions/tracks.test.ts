import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '#base';
import { hearAll, isQuiet, openLaboratory, passTexts } from '../../../tests/support/laboratory.js';
import { Database } from '../database/database.js';
import { collectRatings } from '../results/collect-ratings.js';
import { records } from '../results/export/testing/panel.js';
import { wholeExport } from '../results/export/whole-export.js';
import { addStudy } from '../studies/add-study.js';

const STUDY = `title: Secret title
method: adaptive
adaptive: { steps: [1], reversals: 2, discard: 0, form: free }
training: { trials: 0 }
factors: { secret: [8000, 4000, 2000] }
reference: secretref.wav
condition: { signal: { lowpass: { signal: secretone.wav, cutoffHz: $secret } } }`;

test('a track goes on after a restart where its answers left it, and its tablet learns nothing of them', async () => {
  const lab = await openLaboratory();
  writeFileSync(join(lab.folder, 'track.yaml'), STUDY);
  const { id, prepared } = await addStudy(join(lab.folder, 'track.yaml'), lab.dataFolder);
  const sessionId = await lab.experimenter.createSession(id, { stationId: lab.room.id });
  const token = await lab.experimenter.pairTablet(sessionId);
  let tablet = lab.tablet(token);
  const signals = prepared.study.trials[0].map(
    ({ stimulus }) => prepared.stimuli[stimulus].sources[0].signal,
  );
  const [levels, shown, audioById] = [[], new Set(), new Map()];

  for (const [i, right] of [true, true, true, true, false, true, true].entries()) {
    // Between two right answers that make one move.
    if (i === 3) {
      await lab.server.close();
      await lab.start();
      tablet = lab.tablet(token);
    }
    await passTexts(tablet);
    const position = await hearAll(tablet);
    const { trial, next } = lab.station.last('load');
    expect(audioById.get(trial.id) ?? trial.stimuli).toEqual(trial.stimuli);
    audioById.set(next.id, next.stimuli);
    const entries = trial.stimuli.map(({ sources }) => signals.indexOf(sources[0].signal));
    levels.push(Math.max(...entries));
    shown.add(JSON.stringify({ ...(await tablet.viewWhen(isQuiet)).step, number: 0 }));
    const chosen = entries.findIndex((entry) => entry > 0 === right);
    const answer = { position, grades: entries.map((_, button) => Number(button === chosen)) };
    for (let sent = 0; sent < 2; sent++) expect(await tablet.send('answer', answer)).toEqual({ ok: true });
  }
  expect(levels).toEqual([1, 1, 2, 2, 3, 2, 2]);
  expect([...shown]).toEqual([expect.not.stringMatching(/secret|000/i)]);
  expect((await tablet.viewWhen()).step.kind).toBe('end');
  expect(await lab.get(`/api/studies/${id}/sessions`)).toMatchObject([
    { state: 'finished', answered: 7, trials: 7 },
  ]);
  await expect(
    lab.experimenter.request(`/api/sessions/${sessionId}/repeats`, { position: 2 }),
  ).rejects.toThrow(/409|adaptive/);

  const database = await Database.open(lab.dataFolder);
  const files = await wholeExport(database, await collectRatings(database, id, new Random(1))).finally(() =>
    database.$disconnect(),
  );
  expect(
    records(files['ratings.csv']).map(({ step, secret, rating }) => `${step} ${secret} ${rating}`),
  ).toEqual(['1 8000 1', '2 8000 1', '3 4000 1', '4 4000 1', '5 2000 0', '6 4000 1', '7 4000 1']);
  expect(records(files['thresholds.csv'])).toMatchObject([{ threshold: '3000', complete: 'true' }]);
});
