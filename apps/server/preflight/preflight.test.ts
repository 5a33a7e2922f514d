import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '#base';
import { flatCrests } from '#dsp';
import { encodeWav } from '#formats';
import { scratchFolder } from '../../../tests/support/cli.js';
import { openLaboratory } from '../../../tests/support/laboratory.js';
import { prepareStudy, readStudyFile } from '../preparation/prepare-study.js';
import { coverageOf } from './coverage.js';
import { memoryFaults } from './material-faults.js';

const RATE = 16_000;

function noise(seed, seconds, envelope = () => 1) {
  const random = new Random(seed);
  return Float32Array.from({ length: seconds * RATE }, (_, i) => envelope(i / RATE) * random.normal());
}
const bursts = (seed) => noise(seed, 1.5, (s) => (s % 0.75 < 0.4 ? 0.1 : 0));
const mix = (a, b, gain) => a.map((x, i) => x + gain * b[i]);
const scaled = (samples, gain) => samples.map((x) => gain * x);
const delayed = (samples, ms) => samples.map((_, i) => samples[i - (ms * RATE) / 1000] ?? 0);

const reference = bursts('reference');
/** As after a codec: the same waveform, with an error 20 dB under it. */
const coded = mix(reference, bursts('error'), 0.1);

async function check(files, keys) {
  const folder = scratchFolder();
  for (const [name, channels] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), encodeWav({ sampleRateHz: RATE, channels }));
  }
  writeFileSync(join(folder, 's.yaml'), `title: T\nsampleRateHz: ${RATE}\n${keys}`);
  return prepareStudy(await readStudyFile(join(folder, 's.yaml')), join(folder, 'data'));
}
const told = ({ findings }) =>
  findings
    .filter(({ code }) => code !== 'itu')
    .map((each) => `${each.severity} ${each.code}: ${each.message}`);

const DIRECT = 'method: abchr\nreference: r.wav\ncondition: c.wav\n';
const UNMATCHED = 'playback: { matchLoudness: false }';

test.each([
  ['nothing', [coded], UNMATCHED, []],
  ['another waveform', [bursts('other')], UNMATCHED, []],
  ['a level', [scaled(coded, 0.5)], UNMATCHED, [/^warning level: .* 6.0 dB softer than the reference/]],
  ['a matched level', [scaled(coded, 2)], '', [/^note level: .* was 6.[01] dB louder/]],
  ['a delay', [delayed(coded, 12)], '', [/^warning onset: .* 12 ms later/]],
  ['a delay of another waveform', [delayed(bursts('other'), 80)], '', [/^warning onset: .* 80 ms later/]],
  ['a cut', [coded.subarray(0, 1.3 * RATE)], '', [/^warning length: .* 1.30 s, and the reference of 1.50 s/]],
  [
    'clipping',
    [coded.map((x) => Math.max(-0.15, Math.min(0.15, x)) * 1.1)],
    '',
    [/^warning clipping: c.wav/],
  ],
  [
    'a scaled copy in two channels',
    [scaled(reference, 0.95), scaled(reference, 0.95)],
    '',
    [/^warning identical/],
  ],
  [
    'hiss',
    [mix(coded, noise('hiss', 1.5), 0.00073)],
    '',
    [/^warning noise-floor: .* the condition .* 4[01] dB under/],
  ],
  ['one inverted ear', [coded, scaled(coded, -1)], '', [/^warning polarity/]],
  [
    'unequal ears',
    [scaled(coded, 1.26), scaled(coded, 0.63)],
    '',
    [/^warning balance: .* 6.0 dB further to the left/],
  ],
  ['a silent ear', [scaled(coded, 1.41), scaled(coded, 0)], '', [/^warning silent-ear: c.wav .* right/]],
  ['the ceiling', [coded], 'playback: { matchLoudness: false, gainDb: 12 }', [/^warning clipping: Peaks/]],
])('of a condition with %s, just that is found', async (_, condition, keys, expected) => {
  const prepared = await check({ 'r.wav': [reference], 'c.wav': condition }, DIRECT + keys);
  expect(told(prepared)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  for (const { remedy } of prepared.findings) expect(remedy).toMatch(/^[A-Z].{10,}\.$/);
});

test('an offset is found', async () => {
  const prepared = await check({ 'r.wav': [reference], 'c.wav': [coded.map((x) => x + 0.02)] }, DIRECT);
  expect(told(prepared)).toContainEqual(expect.stringMatching(/^warning offset: c.wav .* 1[12] dB under/));
});

test.each([20, 50, 997, 1000, 12_000])('a 16-bit tone of %d Hz is not clipped until it is', (hz) => {
  const tone = (amplitude) =>
    Float32Array.from({ length: 48_000 }, (_, i) =>
      Math.max(-32_768, Math.min(32_767, Math.round(amplitude * Math.sin((2 * Math.PI * hz * i) / 48_000)))),
    );
  expect(flatCrests(tone(32_767))).toBe(0);
  if (hz >= 50 && hz <= 1000) expect(flatCrests(tone(40_000))).toBe(2 * hz);
});

function room(folder, yaws, alter = (ear) => ear) {
  const ear = (seed) => {
    const samples = noise(folder + seed, 0.5, (s) => (s < 0.005 ? 0 : 0.03 * 10 ** (-12 * s)));
    samples[40] = 0.5;
    return alter(samples, seed);
  };
  return Object.fromEntries(yaws.map((yaw) => [`${folder}/az${yaw}.wav`, [ear(`l${yaw}`), ear(`r${yaw}`)]]));
}
const YAWS = Array.from({ length: 19 }, (_, i) => 5 * i - 45);
const ROOMS =
  'method: abchr\nreference: { signal: s.wav, dataset: a }\ncondition: { signal: s.wav, dataset: b }';

test.each([
  ['nothing', YAWS, undefined, []],
  ['a delay', YAWS, (ear) => delayed(ear, 10), [/^warning onset: .* 10 ms later/]],
  [
    'noise',
    YAWS,
    (ear, seed) => mix(ear, noise(seed, 0.5), 1e-4),
    [/^warning noise-floor: .* after the room’s decay/],
  ],
  [
    'a flat crest',
    YAWS,
    (ear) => ear.fill(0.5, 40, 43).map((x) => Math.min(x, 0.3)),
    [/^warning clipping: b /],
  ],
  [
    'a hole',
    YAWS.filter((yaw) => yaw !== 20),
    undefined,
    [/^warning orientations: b .* between 15° and 25°/],
  ],
  [
    'its end cut off',
    YAWS,
    (ear) => ear.subarray(0, 0.04 * RATE),
    [/^warning length: .* 0.04 s, .* takes 0.1\d s/],
  ],
  ['one orientation', [0], undefined, [/^warning tracking/, /^warning orientations: b has one/]],
  [
    'coarser steps',
    [-45, -30, -15, 0, 15, 30, 45],
    undefined,
    [/^warning tracking: .* steps of 15°/, /^note orientations/],
  ],
])('of a set with %s, just that is found', async (_, yaws, alter, expected) => {
  const prepared = await check(
    { 's.wav': [reference], ...room('a', YAWS), ...room('b', yaws, alter) },
    ROOMS,
  );
  expect(told(prepared)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('a grid has holes only where orientations are missing', () => {
  const of = (yaws) => coverageOf(yaws.map((yawDeg) => ({ yawDeg, pitchDeg: 0 })));
  const circle = Array.from({ length: 72 }, (_, i) => 180 - 5 * i);
  expect(of(circle)).toEqual({ stepDeg: 5, rangeDeg: [-180, 180], nearestToFrontDeg: 0, holes: [] });
  expect(of(circle.filter((yaw) => yaw !== 180)).holes).toEqual([[175, -175]]);
  expect(of(circle.filter((yaw) => Math.abs(yaw) <= 90))).toMatchObject({ rangeDeg: [-90, 90], holes: [] });
  expect(of(circle.filter((yaw) => Math.abs(yaw) <= 30 || yaw % 15 === 0)).holes).toEqual([]);
  expect(of(circle.filter((yaw) => Math.abs(yaw) >= 30)).holes).toEqual([[-30, 30]]);
});

test('buttons that a method repeats on purpose are not called identical', async () => {
  const files = {
    'r.wav': [reference],
    'a.wav': [coded],
    'b.wav': [mix(reference, bursts('worse'), 0.2)],
    'c.wav': [mix(reference, bursts('worst'), 0.3)],
  };
  for (const method of ['abx', 'paired', 'adaptive', 'category']) {
    const keys = `method: ${method}\nfactors: { f: [c.wav, b.wav, a.wav] }\nreference: r.wav\ncondition: $f`;
    expect([method, ...told(await check(files, keys))]).toEqual([method]);
  }
});

test('a fault of many trials is one finding that names the worst, and each departure names its setting', async () => {
  const files = { 'r.wav': [reference], 'a.wav': [delayed(coded, 10)], 'b.wav': [delayed(coded, 30)] };
  const { findings, warnings, departures } = await check(
    files,
    `method: mushra\nmushra: { anchors: [], requireTopGrade: false, labels: [a, b] }\ntraining: { trials: 0 }
factors: { codec: { near: a.wav, far: b.wav } }\nreference: r.wav\ncondition: $codec`,
  );
  expect(findings[0]).toMatchObject({
    message: expect.stringMatching(/codec = far .* 30 ms/),
    further: [expect.stringMatching(/codec = near .* 10 ms/)],
  });
  expect(warnings).toHaveLength(1);
  expect(findings.slice(1).map(({ message }) => message)).toEqual(departures);
  expect(new Set(findings.map(({ remedy }) => remedy)).size).toBe(7);
});

test('memory is weighed against a browser, a usual computer and each connected station', async () => {
  const made = (count) => ({
    study: { method: 'abchr', methodSettings: {}, trials: [[{ stimulus: 0 }]] },
    stimuli: [{ sources: [{ signal: 's', dataset: 'd' }] }],
    materials: [{ hash: 'd', kind: 'brir', sampleRateHz: 48_000, length: 96_000, count }],
  });
  // Two ears of 96,000 floats are 0.77 MB for each orientation.
  const kinds = [100, 2000, 10_000].map((count) => memoryFaults(made(count)).map(({ kind }) => kind));
  expect(kinds).toEqual([[], ['browser-memory'], ['memory']]);

  const lab = await openLaboratory();
  await lab.station.setStatus({ memory: { budgetBytes: 1000, blockFrames: 256 } });
  const [first] = await lab.get(`/api/studies/${lab.studyId}/preflight`);
  expect(first).toMatchObject({
    code: 'station',
    severity: 'warning',
    remedy: expect.stringContaining('--memory'),
  });
});

test('a listed trial’s condition is called by its name', async () => {
  const prepared = await check(
    { 'r.wav': [reference], 'c.wav': [delayed(coded, 12)] },
    'method: abchr\ntrials: { drums: { reference: r.wav, conditions: { C1: c.wav } } }',
  );
  expect(told(prepared)).toEqual([expect.stringContaining('item = drums, the condition C1 has its onset')]);
});
