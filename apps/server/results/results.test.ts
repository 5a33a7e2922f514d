import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { hearAll, openLaboratory, passTexts } from '../../../tests/support/laboratory.js';

async function exported(lab) {
  const zip = await (await lab.experimenter.request('/api/studies/noise/export')).arrayBuffer();
  const entries = Object.entries(unzipSync(new Uint8Array(zip))).map(([name, bytes]) => [
    name,
    strFromU8(bytes),
  ]);
  const files = Object.fromEntries(entries);
  return {
    files,
    rows: parse(files['ratings.csv'], { columns: true, bom: true }),
    statistics: JSON.parse(files['statistics.json']),
  };
}

/** Grades by the name of the file that the station was told to play, as ears would. */
async function take(lab, session, gradeOfName, trials = Infinity) {
  const { tablet, sessionId } = await lab.seat(session);
  for (let done = 0; done < trials && (await passTexts(tablet)).step.kind === 'trial'; done++) {
    const position = await hearAll(tablet);
    const { training } = (await tablet.viewWhen()).step;
    const names = lab.station
      .last('load')
      .trial.stimuli.map(
        ({ sources }) => lab.prepared.materials.find(({ hash }) => hash === sources[0].signal).name,
      );
    const grades = names.map((name, button) => (button === 0 ? null : gradeOfName(name, training)));
    expect(await tablet.send('answer', { position, grades })).toEqual({ ok: true });
  }
  return sessionId;
}

const abchrGrade = (name, training) =>
  name === 'secretref.wav' ? 5 : training ? 1 : name === 'secretone.wav' ? 3.7 : 2.2;

test('each difference grade lands on the condition that sounded, and training is left out', async () => {
  const lab = await openLaboratory('method: abchr\nrepetitions: 4');
  await take(lab, {}, abchrGrade);
  const { rows } = await exported(lab);
  expect(
    rows.map((row) => `${row.participant} ${row.secretfactor} ${row.role} ${row.repetition} ${row.rating}`),
  ).toEqual([
    ...[1, 2, 3, 4].map((repetition) => `P01 secretlevel1 condition ${repetition} -1.3`),
    ...[1, 2, 3, 4].map((repetition) => `P01 secretlevel2 condition ${repetition} -2.8`),
  ]);
});

test('a MUSHRA export gives hidden reference and anchors a role and no level', async () => {
  const lab = await openLaboratory('method: mushra\nmushra: { anchors: [anchor35] }');
  await take(
    lab,
    {},
    (name) => ({ 'secretref.wav': 100, 'secretone.wav': 71, 'secrettwo.wav': 42 })[name] ?? 13,
  );
  const { rows, statistics } = await exported(lab);
  expect(rows.map(({ role, secretfactor, rating }) => [role, secretfactor, rating])).toEqual([
    ['reference', '', '100'],
    ['anchor35', '', '13'],
    ['condition', 'secretlevel1', '71'],
    ['condition', 'secretlevel2', '42'],
  ]);
  expect(statistics.levels).toEqual({ secretfactor: ['secretlevel1', 'secretlevel2'] });
});

test('an export holds no name, contact, session or date, and no simulated listener among people', async () => {
  const lab = await openLaboratory();
  await take(lab, { simulated: true }, (name) => (name === 'secretref.wav' ? 5 : 1));
  expect((await exported(lab)).rows[0]).toMatchObject({ participant: 'SIM01', simulated: 'true' });

  const participant = { name: 'Planted Name', contact: 'planted@example.invalid' };
  const ids = [
    await take(lab, { participant, seed: 'planted-seed' }, abchrGrade),
    await take(lab, { participant }, abchrGrade, 1),
  ];
  const { files, rows, statistics } = await exported(lab);
  expect(rows).toHaveLength(3);
  expect(rows.every((row) => row.simulated === 'false' && row.rating !== '-4')).toBe(true);
  expect(statistics.notes.join(' ')).toMatch(
    /has answered 1 of 2 trials.*simulated listeners, which are left out: 1/,
  );
  const revealing = new RegExp(
    ['planted', ...ids, new Date().toISOString().slice(0, 10), '\\d\\d:\\d\\d:\\d\\d'].join('|'),
    'i',
  );
  for (const text of Object.values(files)) expect(text).not.toMatch(revealing);
});

test('trials that ran without a sound device are marked', async () => {
  const lab = await openLaboratory();
  const tracker = { kind: 'none', description: '', receiving: false };
  lab.station.socket.emit('status', { output: { kind: 'none', description: '' }, tracker, yawDeg: 0 });
  await take(lab, {}, abchrGrade);
  const { rows, files } = await exported(lab);
  expect(rows.map(({ fault }) => fault)).toEqual(['no-sound', 'no-sound']);
  expect(files['report.html']).toContain('without a sound device');
  expect((await lab.get('/api/studies/noise/sessions'))[0].faultyTrials).toBe(2);
});
