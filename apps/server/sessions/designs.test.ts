import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '#base';
import { scratchFolder } from '../../../tests/support/cli.js';
import { answerTrial, openLaboratory, writeNoiseStudy } from '../../../tests/support/laboratory.js';
import { rehearse } from '../../cli/rehearsal/rehearse.js';
import { writeExport } from '../../cli/write-export.js';
import { Database } from '../database/database.js';
import { addStudy } from '../studies/add-study.js';

test('the server holds a break for its minimum, counted from the stored start', async () => {
  const lab = await openLaboratory(
    'method: abchr\ntraining: { trials: 0 }\nbreaks: { everyTrials: 1, minimumS: 600 }',
  );
  const { tablet, token } = await lab.seat();
  await answerTrial(tablet);
  const { position, step } = await tablet.viewWhen();
  expect(step).toMatchObject({ kind: 'break', waitS: expect.closeTo(600, -2) });
  expect(await tablet.send('proceed', { position })).toMatchObject({ code: 'too-early' });
  tablet.close();
  expect(await lab.tablet(token).send('proceed', { position })).toMatchObject({ code: 'too-early' });

  await lab.server.close();
  const database = await Database.open(lab.dataFolder);
  onTestFinished(() => database.$disconnect());
  await database.session.updateMany({ data: { stepStartedAt: new Date(Date.now() - 600_000) } });
  await lab.start();
  expect(await lab.tablet(token).send('proceed', { position })).toEqual({ ok: true });
});

test('the experimenter chooses the group, and whoever declines frees their turn', async () => {
  const lab = await openLaboratory('method: abchr\ngroups: { by: secretfactor, assign: experimenter }');
  await expect(lab.seat()).rejects.toThrow(/Choose the participant's group/);
  await expect(lab.seat({ group: 'other' })).rejects.toThrow(/no group/);
  const group = 'secretlevel2';
  const { tablet } = await lab.seat({ group });
  await lab.experimenter.createSession(lab.studyId, { stationId: lab.room.id, group });
  await tablet.send('proceed', { position: 0, consent: false });
  await lab.seat({ group });
  await lab.seat({ group, simulated: true });
  const database = await Database.open(lab.dataFolder);
  onTestFinished(() => database.$disconnect());
  const sessions = await database.session.findMany({ orderBy: { number: 'asc' } });
  expect(sessions.map(({ turn }) => turn)).toEqual([null, 1, 0, 0]);
});

test('a rehearsal of two methods is exported part by part, with the groups as a between factor', async () => {
  const folder = scratchFolder();
  const path = writeNoiseStudy(folder, '');
  writeFileSync(
    path,
    `title: Two parts
groups: { by: cutoff }
breaks: { everyTrials: 3, minimumS: 600 }
pages: { about: { at: end, questions: { ease: { type: likert, label: Easy, labels: [No, Yes], demographic: false } } } }
parts:
  small:
    method: abchr
    training: { trials: 0 }
    factors: { cutoff: [1000, 8000], file: [secretone.wav, secrettwo.wav] }
    reference: $file
    condition: { signal: { lowpass: { signal: $file, cutoffHz: $cutoff } } }
  quality:
    method: mushra
    training: { trials: 0 }
    mushra: { anchors: [] }
    subset: { of: item, count: 1 }
    trials:
      first: { reference: secretref.wav, conditions: &both { C1: secretone.wav, C2: secrettwo.wav } }
      second: { reference: secretref.wav, conditions: *both }
sequence: { random: [small, quality] }`,
  );
  const [dataFolder, output] = [join(folder, 'data'), join(folder, 'out')];
  const { id, prepared } = await addStudy(path, dataFolder);
  await rehearse({ dataFolder, studyId: id, study: prepared.study, listeners: 4, seed: 1, progress() {} });
  await writeExport(dataFolder, id, output, new Random(1));
  const read = (name) => readFileSync(join(output, name), 'utf8');
  const rows = (name) => parse(read(name), { columns: true });

  const small = rows('small/ratings.csv');
  expect(small).toHaveLength(8);
  expect(new Set(small.map(({ participant, cutoff }) => participant + cutoff)).size).toBe(4);
  expect(small.every(({ rating }) => Math.abs(rating) <= 4)).toBe(true);
  expect(
    rows('small/ratings-wide.csv')
      .map(({ cutoff }) => cutoff)
      .toSorted(),
  ).toEqual(['1000', '1000', '8000', '8000']);
  expect(rows('small/trials.csv')).toHaveLength(8 * 3);
  const statistics = JSON.parse(read('small/statistics.json'));
  expect(statistics.design).toMatchObject({ within: ['file'], between: ['cutoff'] });
  expect(statistics.anova.map(({ effect }) => effect)).toContain('cutoff');

  const quality = rows('quality/ratings.csv');
  expect(['first', 'second'].map((name) => quality.filter(({ item }) => item === name).length)).toEqual([
    6, 6,
  ]);
  expect(JSON.parse(read('quality/statistics.json'))).toMatchObject({
    kind: 'mushra',
    design: { within: ['condition'] },
  });
  expect(rows('quality/answers.csv')).toHaveLength(4);
});
