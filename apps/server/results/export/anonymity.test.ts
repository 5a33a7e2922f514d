import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { auralab } from '../../../../tests/support/cli.js';
import { answerTrial, openLaboratory } from '../../../../tests/support/laboratory.js';
import { tracesIn, tracesUnder } from '../../../../tests/support/traces.js';
import { Database } from '../../database/database.js';
import { ageBand, safeColumns, smallGroupNotes } from './anonymity.js';
import { openPanel, records } from './testing/panel.js';

const times = (counts) => Object.entries(counts).flatMap(([value, count]) => Array(count).fill(value));
const keptOf = (columns, given = []) =>
  safeColumns(
    given,
    Object.entries(columns).map(([name, values]) => ({ name, values })),
  ).map(({ name }) => name);

test('a column is kept only if five share each of its values, blanks too, beside all that is kept', () => {
  expect(keptOf({ gender: times({ m: 15, f: 1 }) })).toEqual([]);
  expect(keptOf({ gender: [...times({ m: 15 }), null] })).toEqual([]);
  expect(keptOf({ gender: times({ m: 12, f: 4 }) })).toEqual([]);
  expect(keptOf({ gender: times({ m: 4 }) })).toEqual([]);
  const gender = times({ m: 11, f: 5 });
  const trained = times({ yes: 8, no: 8 });
  const tall = times({ yes: 6, no: 10 });
  expect(keptOf({ trained })).toEqual(['trained']);
  expect(keptOf({ gender, trained, tall })).toEqual(['gender', 'tall']);
  expect(keptOf({ gender }, [trained])).toEqual([]);
});

test('only groups of under five are named as small', () => {
  expect(smallGroupNotes(times({ naive: 5, expert: 5 }))).toEqual([]);
  expect(smallGroupNotes(times({ naive: 5, expert: 4 }))[0]).toContain('the group "expert".');
});

test('ages fall into bands', () => {
  expect([17, 29, 30, 39, 59, 60, 99].map(ageBand).join()).toBe(
    'under 30,under 30,30 to 39,30 to 39,50 to 59,60 and over,60 and over',
  );
});

test('of 15 men and one woman, no file tells that there is a woman; ages and opinions stay with their codes', async () => {
  const panel = await openPanel(
    () => `title: Panel
method: abchr
factors: { file: { one: secretone.wav } }
reference: { signal: secretref.wav }
condition: { signal: $file }
pages:
  about:
    at: end
    questions:
      gender: { type: choice, label: Gender, options: [man, woman] }
      age: { type: age, label: Age, demographic: false }
      trained: { type: choice, label: Trained, options: [much, little] }
      tired: { type: number, label: Tired, demographic: false }`,
  );
  for (let i = 0; i < 16; i++) {
    const answers = {
      gender: i ? 'man' : 'woman',
      age: i < 8 ? 20 + i : 33 + i,
      trained: i % 2 ? 'much' : 'little',
      tired: i,
    };
    await panel.add(({ role }) => (role === 'condition' ? (i + 1) / 40 : 0), {
      answers,
      group: i < 8 ? 'a' : 'b',
    });
  }
  const files = await panel.exported();
  const { tables } = JSON.parse(files['ratings.json']);
  expect(Object.keys(tables.participants[0])).toEqual(['participant', 'age', 'left_out', 'simulated']);
  const places = tables.ratings.map(({ rating }) => Math.round(-10 * rating) - 1);
  expect(tables.answers.map(({ answer }) => answer)).toEqual(places);
  expect(tables.participants.map(({ age }) => age)).toEqual(
    places.map((i) => (i < 8 ? 'under 30' : '40 to 49')),
  );

  const holders = Object.entries(files).filter(
    ([name, contents]) => tracesIn(name, contents, ['woman']).length > 0,
  );
  expect(holders.map(([name]) => name)).toEqual(['study.json', 'study.yaml']);
  expect(records(files['codebook.csv']).find(({ column }) => column === 'gender').description).toBe(
    'Left out: alone or with other columns, it would single out fewer than 5 people.',
  );
});

test('no byte of an export holds what was planted in a free field, but free text on request', async () => {
  const lab = await openLaboratory(`method: abchr
training: { trials: 0 }
pages:
  about:
    at: start
    questions:
      who: { type: name, label: Name }
      mail: { type: email, label: E-mail }
      street: { type: text, label: Street, identifying: true }
      born: { type: number, label: Born }
      remark: { type: text, label: Remark }`);
  const participant = { name: 'Erika Müßig', contact: '+49 30 5550123' };
  const remark = '=Erna, 12 Planted Lane, 1987-03-04';
  const answers = {
    who: 'Plånted Person',
    mail: 'planted@example.invalid',
    street: '7 Hidden Road',
    born: 19_870_304,
    remark,
  };
  const { tablet, sessionId } = await lab.seat({ participant, seed: 'planted-seed' });
  await tablet.send('proceed', { position: 0, consent: true });
  expect(await tablet.send('respond', { position: 1, answers })).toEqual({ ok: true });
  for (const grade of [2, 3]) await answerTrial(tablet, grade);
  const [{ id }] = await lab.get('/api/participants');
  const reason = 'Heinz Planted of 3 Secret Street had a cold on 5 May 1999';
  const database = await Database.open(lab.dataFolder);
  await database.override.create({ data: { sessionId, decision: 'include', reason } });
  await database.$disconnect();
  const today = new Date().toISOString().slice(0, 10);
  const others = ['planted-seed', sessionId, id, lab.room.id, lab.folder, today, '127.0.0.1'];
  const planted = [
    ...Object.values(participant),
    ...Object.values(answers).map(String),
    'Erna',
    'Heinz',
    'Secret Street',
    'May 1999',
    ...others,
  ];

  const download = async (query) =>
    Buffer.from(await (await lab.experimenter.request(`/api/studies/noise/export${query}`)).arrayBuffer());
  const zip = await download('');
  expect(tracesIn('export', zip, planted)).toEqual([]);
  // The first entry's time and date, in the format of MS-DOS: midnight of 1 January 2000.
  for (const archive of [zip, Buffer.from(unzipSync(zip)['ratings.xlsx'])])
    expect(archive.readUInt32LE(10)).toBe(((20 << 9) | (1 << 5) | 1) << 16);
  expect(strFromU8(unzipSync(await download('?freeText=true'))['answers.csv'])).toContain(`'${remark}`);

  const output = join(lab.folder, 'out');
  const run = (...flags) => auralab(['export', 'noise', '-o', output, '--data', lab.dataFolder, ...flags]);
  expect((await run('--free-text')).stderr).toContain('Free text may identify people');
  expect(records(readFileSync(join(output, 'answers.csv')))).toMatchObject([{ question: 'remark' }]);
  expect(
    tracesUnder(
      output,
      planted.filter((text) => !(remark + reason).includes(text)),
    ),
  ).toEqual([]);
  // A later export into the same folder leaves none of it behind.
  writeFileSync(join(output, 'tables', 'earlier.csv'), '');
  const { stderr } = await run();
  expect(stderr).toMatch(/no part of this export.*earlier\.csv/);
  expect([
    ...tracesUnder(output, planted),
    ...tracesIn('messages', stderr.replaceAll(output, ''), planted),
  ]).toEqual([]);
});
