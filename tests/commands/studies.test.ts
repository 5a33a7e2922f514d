import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { auralab, scratchFolder } from '../support/cli.js';
import { writeNoiseStudy } from '../support/laboratory.js';
import { describeWithReferenceData, referenceData } from '../support/reference-data.js';

function contentsOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((name) => !/-(wal|shm)$/.test(name));
  return paths
    .toSorted()
    .map((name) => [
      name,
      statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), 'base64'),
    ]);
}

async function json(args) {
  const { code, stdout, stderr } = await auralab([...args, '--json']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const ratingsIn = (folder) => parse(readFileSync(join(folder, 'ratings.csv')), { columns: true, bom: true });
const meanOf = (rows) => rows.reduce((sum, { rating }) => sum + Number(rating), 0) / rows.length;

test('init writes two studies that pass check, and never overwrites one', async () => {
  const folder = join(scratchFolder(), 'my study');
  const { studies } = await json(['init', folder]);
  expect(await json(['check', studies[0], '--no-audio'])).toMatchObject({
    method: 'abchr',
    trials: 24,
    warnings: [],
  });
  expect(await json(['check', studies[1], '--no-audio'])).toMatchObject({
    method: 'mushra',
    trials: 2,
    stimuli: 10,
  });
  expect(JSON.parse(readFileSync(join(folder, 'study.schema.json'), 'utf8')).properties).toHaveProperty(
    'reference',
  );
  writeFileSync(studies[0], 'edited');
  expect(await auralab(['init', folder])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('exists'),
  });
  expect(readFileSync(studies[0], 'utf8')).toBe('edited');
});

test('a broken study or audio file gets one message with file and line, and changes nothing stored', async () => {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  const study = writeNoiseStudy(folder, 'method: mushra');
  const text = readFileSync(study, 'utf8');
  writeFileSync(join(folder, 'text.wav'), 'This is no sound at all, whatever its name may say.');
  const silent = readFileSync(join(folder, 'secretone.wav'));
  writeFileSync(join(folder, 'silent.wav'), silent.fill(0, silent.length - 4 * 48_000));
  const cases = [
    ['method: mushra', 'method: musha', /^\S+broken.yaml:6: "method" cannot be "musha"/],
    ['secrettwo.wav', 'text.wav', /^\S+broken.yaml:3: \S+text.wav: .*WAV/],
    ['secrettwo.wav', 'absent.wav', /^\S+broken.yaml:3: \S+absent.wav: /],
    ['secrettwo.wav', 'silent.wav', /^\S+broken.yaml:3: This stimulus is silent/],
  ];
  async function addBroken([from, to, message]) {
    writeFileSync(join(folder, 'broken.yaml'), text.replace(from, to));
    const { code, stdout, stderr } = await auralab(['add', join(folder, 'broken.yaml'), '--data', data]);
    expect([code, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1]);
    expect(stderr).toMatch(message);
  }

  await addBroken(cases[3]);
  expect(existsSync(data)).toBe(false);
  mkdirSync(data);
  await json(['add', study, '--data', data]);
  const before = contentsOf(data);
  for (const each of cases) await addBroken(each);
  expect(contentsOf(data)).toEqual(before);
});

test('export names the studies that there are', async () => {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  await json(['add', writeNoiseStudy(folder, 'method: abchr'), '--data', data]);
  const { code, stderr } = await auralab(['export', 'nois', '-o', join(folder, 'out'), '--data', data]);
  expect([code, stderr]).toEqual([2, 'There is no study "nois". Use one of: noise.\n']);
  expect(await json(['export', 'noise', '-o', join(folder, 'out'), '--data', data])).toMatchObject({
    ratings: 0,
  });
});

test('simulated listeners grade by what they hear, repeatably, and guess where nothing differs', async () => {
  const folder = scratchFolder();
  const study = join(folder, 'filters.yaml');
  writeFileSync(
    study,
    `title: Filters
method: abchr
abchr: { form: similarity }
repetitions: 6
factors:
  band:
    whole: { generate: noise-bursts }
    wide: { lowpass: { signal: { generate: noise-bursts }, cutoffHz: 18000 } }
    narrow: { lowpass: { signal: { generate: noise-bursts }, cutoffHz: 2000 } }
reference: { signal: { generate: noise-bursts } }
condition: { signal: $band }`,
  );
  for (const name of ['one', 'two'])
    await json(['rehearse', study, '--listeners', '5', '-o', join(folder, name)]);
  const rows = ratingsIn(join(folder, 'one'));
  const [whole, wide, narrow] = ['whole', 'wide', 'narrow'].map((band) =>
    meanOf(rows.filter((row) => row.band === band)),
  );
  expect(rows).toHaveLength(5 * 3 * 6);
  expect(Math.abs(whole)).toBeLessThan(0.1);
  expect(wide).toBeLessThan(-0.2);
  expect(narrow).toBeLessThan(wide - 0.5);
  expect(ratingsIn(join(folder, 'two'))).toEqual(rows);
});

describeWithReferenceData('on a measured set', () => {
  test.each([
    ['abchr', 'brir/surrey_room_c', ['--angles', 'source', '--clockwise'], 5 * 24],
    ['mushra', 'brir/pybinsim_kr', ['--clockwise'], 5 * 2 * 10],
  ])('the %s starter on %s runs from init to an ANOVA', async (method, set, angles, ratings) => {
    const folder = scratchFolder();
    await json([
      'init',
      folder,
      '--brir',
      referenceData(set),
      ...angles,
      '--signal',
      referenceData('dry/snare.wav'),
    ]);
    const result = await json(['rehearse', join(folder, `${method}.yaml`), '--listeners', '5', '-o', folder]);
    expect(result).toMatchObject({ simulated: true, participants: 5, ratings });

    const statistics = JSON.parse(readFileSync(join(folder, 'statistics.json'), 'utf8'));
    expect(statistics.synthetic).toBe(true);
    expect(statistics.anova.map(({ effect }) => effect).toSorted()).toEqual([
      'coherence',
      'mixingTime',
      'mixingTime:coherence',
    ]);
    const at = (ms) => meanOf(ratingsIn(folder).filter(({ mixingTime }) => mixingTime === ms));
    expect(at('160')).toBeGreaterThan(at('20'));
    expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(/simulated listeners/i);

    const flags = ['--subject', 'participant', '--within', 'mixingTime,coherence', '--value', 'rating'];
    expect((await json(['stats', join(folder, 'ratings.csv'), ...flags])).anova).toEqual(statistics.anova);
  });
});
