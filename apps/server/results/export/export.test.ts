import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../../../../tests/support/cli.js';
import { tracesIn } from '../../../../tests/support/traces.js';
import { withdraw } from '../../participants/withdraw.js';
import { zipOf } from './archives.js';
import { openPanel, records } from './testing/panel.js';

const abchr = () => `title: Two levels
method: abchr
repetitions: 2
training: { trials: 1 }
factors:
  trial: { "=A1": secretone.wav, "-6 dB": secrettwo.wav }
reference: { signal: secretref.wav }
condition: { signal: $trial }`;

/** The difference grade is -4 times the distance. */
const hears = (first, second) => (entry) =>
  entry.role === 'condition' ? (entry.levels.trial === '=A1' ? first : second) : 0;

test('the codebook names every file and column, and workbook and JSON hold the same tables', async () => {
  const panel = await openPanel(abchr);
  await panel.add(hears(0.25, 0.6));
  const files = await panel.exported();
  const columnsOf = (name) => (/^[^/]+\.csv$/.test(name) ? files[name].split('\n')[0].split(',') : []);
  expect(
    records(files['codebook.csv'])
      .map(({ file, column }) => `${file} ${column}`)
      .toSorted(),
  ).toEqual(
    Object.keys(files)
      .flatMap((name) => ['', ...columnsOf(name)].map((column) => `${name} ${column}`))
      .toSorted(),
  );
  expect(files['ratings.csv'].split('\n').slice(0, 2)).toEqual([
    'participant,trial,role,repetition,rating,fault,simulated',
    "P01,'=A1,condition,1,-1,,false",
  ]);
  expect(files['ratings-wide.csv']).toBe('participant,rating_A1,rating_m6_dB,simulated\nP01,-1,-2.4,false\n');
  expect(JSON.parse(files['ratings.json']).tables.ratings[2]).toMatchObject({ trial: '-6 dB', rating: -2.4 });

  const workbook = unzipSync(files['ratings.xlsx']);
  const sheet = strFromU8(workbook['xl/worksheets/sheet1.xml']);
  expect(strFromU8(workbook['xl/sharedStrings.xml'])).toMatch(/<t[^>]*>=A1<\/t>/);
  expect(sheet).toMatch(/<c r="E4"><v>-2.4<\/v>/);
  expect(sheet).not.toContain('<f>');
});

test("single trials give each button's grade and plays, whatever its place on the tablet", async () => {
  const panel = await openPanel(abchr);
  const session = await panel.add(hears(0.25, 0.6));
  const plan = JSON.parse(session.plan);
  const position = plan.findIndex((step) => step.trial === 1 && step.repetition === 2);
  const play = (entry) => ({
    kind: 'play',
    block: 0,
    stimulus: plan[position].order.indexOf(entry),
    restart: true,
    loop: null,
  });
  for (const [trialId, entries] of Object.entries({ first: [0, 2, 2], reloaded: [2, 1, 0] })) {
    const part = { trialId, sequence: 0, blockFrames: 256, headphones: null, poses: [], blocks: 1 };
    const parts = {
      create: { sequence: 0, content: JSON.stringify({ ...part, events: entries.map(play) }) },
    };
    const take = {
      trialId,
      sessionId: session.id,
      position,
      stationId: '',
      audio: '',
      faults: '["dropout"]',
    };
    await panel.database.take.create({ data: { ...take, parts } });
  }
  const lines = (await panel.exported())['trials.csv'].trimEnd().split('\n');
  expect([lines[0], ...lines.slice(10)]).toEqual([
    'participant,trial,role,repetition,trial_2,status,grade,plays,duration_s,fault,simulated',
    'P01,,open-reference,2,2,test,,2,12.3,dropout,false',
    'P01,,reference,2,2,test,5,1,12.3,dropout,false',
    "P01,'-6 dB,condition,2,2,test,2.6,3,12.3,dropout,false",
    'P01,,open-reference,1,1,training,,,12.3,,false',
    'P01,,reference,1,1,training,5,,12.3,,false',
    "P01,'=A1,condition,1,1,training,4,,12.3,,false",
  ]);
});

test('with its codes drawn alike, an export is the same bytes whoever came first', async () => {
  const panel = await openPanel(abchr);
  const sessions = [];
  for (const distance of [0.1, 0.2, 0.3]) sessions.push(await panel.add(hears(distance, 0.5)));
  const orderOf = (files) =>
    records(files['ratings-wide.csv'])
      .map((row) => row.rating_A1)
      .join();
  const exports = [];
  for (let seed = 0; seed < 8; seed++) exports.push(await panel.exported(seed));
  expect(new Set(exports.map(orderOf)).size).toBeGreaterThan(3);

  for (const { id, number } of sessions)
    await panel.database.session.update({ where: { id }, data: { number: 10 - number } });
  const reversed = await panel.exported(0);
  const alike = exports.find((files) => orderOf(files) === orderOf(reversed));
  expect(Buffer.from(zipOf(reversed)).equals(zipOf(alike))).toBe(true);
});

test('the frozen study has seeds and hashes, and no path of this computer', async () => {
  const folder = join(scratchFolder(), 'planted-user');
  mkdirSync(folder);
  const source = () => `# Kept in ${folder}
title: Paths
method: mushra
seed: 77
factors:
  signal: [${folder}/secretone.wav, ${folder}/data/../secretone.wav] # ${folder}
  vowel: { /a/: 'C:\\Users\\planted-user\\unused.wav' }
reference: { signal: { generate: noise-bursts } }
condition: { signal: $signal }`;
  const panel = await openPanel(source, folder);
  await panel.add((entry) => (entry.role.endsWith('reference') ? 0 : 0.5));
  const files = await panel.exported();
  expect(tracesIn('export', zipOf(files), ['planted-user'])).toEqual([]);

  const levels = ['.../secretone.wav', '.../2/secretone.wav'];
  const { study, materials } = JSON.parse(files['study.json']);
  expect(study.factors.map((factor) => factor.levels)).toEqual([levels, ['/a/']]);
  expect(parse(files['study.yaml']).factors.signal).toEqual(levels);
  const sha256 = createHash('sha256')
    .update(readFileSync(join(folder, 'secretone.wav')))
    .digest('hex');
  const origins = materials.map(({ origin }) => origin);
  expect(origins.flatMap((origin) => origin.files ?? [])).toContainEqual({ name: 'secretone.wav', sha256 });
  expect(origins.find(({ operation }) => operation === 'generate').parameters.seed).toBe(77);
});

test('an export counts who has withdrawn', async () => {
  const { add, database, exported } = await openPanel(abchr);
  await add(hears(0.1, 0.2));
  await withdraw(database.folder, database.asFile(), (await add(hears(0.3, 0.4))).participantId);
  const { listeners, notes } = JSON.parse((await exported())['statistics.json']);
  expect(listeners.total).toBe(1);
  expect(notes.join(' ')).toContain('have withdrawn, and whose data are erased: 1');
});

test('a block or group that is named by a path loses it too, and a small group gets a note', async () => {
  const folder = join(scratchFolder(), 'planted-user');
  mkdirSync(folder);
  const [one, two] = ['secretone.wav', 'secrettwo.wav'].map((name) => join(folder, name));
  const source = () => `title: Paths
method: abchr
factors: { signal: [${one}], reference: [${two}] }
blocks: { by: signal, instructions: { ${one}: Listen. } }
groups: { by: reference }
pages: { after: { at: after-each-block, questions: { effort: { type: number, label: Effort } } } }
reference: $reference
condition: $signal`;
  const panel = await openPanel(source, folder);
  await panel.add(() => 0.5, { group: two, answers: { effort: 3 } });
  const files = await panel.exported();
  expect(tracesIn('export', zipOf(files), ['planted-user'])).toEqual([]);
  expect(records(files['answers.csv'])).toMatchObject([{ block: '.../secretone.wav' }]);
  expect(files['statistics.json']).toContain('Fewer than 5 participants are in the group');
});
