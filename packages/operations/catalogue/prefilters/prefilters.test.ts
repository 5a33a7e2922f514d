import { describe, expect, it } from 'vitest';
import { convolve, responseAt } from '#dsp';
import { readBrirSet } from '#formats';
import { describeWithReferenceData, referenceData } from '../../../../tests/support/reference-data.js';
import { setOf } from '../../../dsp/testing/rooms.js';
import { impulse, largestDifference, noise, responseAtHz } from '../../../dsp/testing/signals.js';
import { findOperation, runOperation } from '../../index.js';

function run(name, inputs, parameters) {
  const found = { warnings: [] };
  const context = {
    progress() {},
    warn: (message) => found.warnings.push(message),
    report: ({ values }) => Object.assign(found, values),
  };
  return { made: runOperation(findOperation(name), inputs, parameters, context), ...found };
}

const decaying = (seed, direct = 1) =>
  noise(300, seed).map((sample, n) => (n < 10 ? 0 : n === 10 ? direct : 0.1 * sample * 0.99 ** n));
const mono = (samples) => ({ ...setOf([[samples, samples]], 8000), kind: 'rir' });
const turning = (yawsDeg, seed = 0) => ({
  ...setOf(
    yawsDeg.map((yawDeg, i) =>
      [0, 1].map((side) => decaying(1 + seed + 2 * i + side, 1 + (side ? yawDeg : -yawDeg) / 200)),
    ),
    8000,
  ),
  orientations: yawsDeg.map((yawDeg) => ({ yawDeg, pitchDeg: 0 })),
});
const peak = (samples) => Math.max(...samples.map(Math.abs));

it.each([
  ['invert', [new Float32Array(300)], {}, 'silent'],
  ['invert', [decaying(1)], { method: 'mint' }, 'two loudspeakers'],
  ['invert', [decaying(1), decaying(1)], { method: 'mint' }, 'identical'],
  ['invert', [decaying(1), decaying(2)], { method: 'mint', length: 5000 }, 'up to 4001'],
  ['invert', [decaying(1)], { taps: 1e6 }, '65536'],
  ['reshape', [decaying(1)], { length: 5 }, 'arrives at sample 10'],
  ['reshape', [decaying(1)], { taps: 65536, robust: 'neighbours', neighbours: 100 }, 'exceed the limit'],
])('%s refuses case %#', (name, responses, parameters, message) => {
  expect(() => run(name, { responses: responses.map(mono) }, parameters)).toThrow(message);
});

it('warns of twins, of a huge gain, and of harm at another position', () => {
  expect(run('invert', { responses: [1, 1].map((seed) => mono(decaying(seed))) }).warnings.join()).toContain(
    'identical',
  );
  const notched = mono(Float32Array.from(convolve(decaying(1), Float32Array.of(1, 0, 2, 0, 1))));
  expect(run('invert', { responses: [notched] }, { method: 'least-squares' }).warnings.join()).toContain(
    'can harm',
  );
  const { warnings, judged } = run(
    'reshape',
    { responses: [mono(decaying(1))], checks: [mono(impulse(300, 10))] },
    { evaluations: 50 },
  );
  expect(warnings).toEqual([expect.stringContaining('worse (Position 2)')]);
  expect(judged[0].after.nprqDb).toBeLessThan(judged[0].before.nprqDb);
});

it('leaves a response that is one pulse as it is', () => {
  const [filter] = run('reshape', { responses: [mono(impulse(300, 10))] }).made.channels;
  expect(largestDifference(filter, impulse(filter.length, 0))).toBeLessThan(1e-6);
});

describe('crosstalk', () => {
  it.each([
    [[-30, 30], false, 30],
    [[-60, -30, 30, 60], false, 30],
    [[-60, -30, 30, 60], true, 20],
  ])(
    'with loudspeakers at %j (second head: %s) brings each signal to its ear of the prefiltered set',
    (yawsDeg, hasSecond, leastDb) => {
      const heads = (hasSecond ? [0, 20] : [0]).map((seed) => turning(yawsDeg, seed));
      const { made: filters, after } = run(
        'crosstalk',
        { dataset: heads[0], second: heads[1] },
        { taps: 400 },
      );
      expect(filters.channels).toHaveLength(2 * yawsDeg.length);
      const ratiosDb = heads.flatMap((head) =>
        ['left', 'right'].map((signal, side) => {
          const { made } = run(
            'prefilter',
            { datasets: [head], filters },
            { signal, speakersDeg: yawsDeg.map((each) => -each) },
          );
          const ears = responseAt(
            made,
            made.orientations.findIndex(({ yawDeg }) => yawDeg === 0),
          );
          return 20 * Math.log10(peak(ears[side]) / peak(ears[1 - side]));
        }),
      );
      expect(Math.min(...ratiosDb)).toBeGreaterThan(leastDb);
      expect(after.dscrDb).toBeCloseTo(ratiosDb[0], 1);
    },
  );

  it('refuses loudspeakers that sound alike', () => {
    const dataset = turning([-30, 30]);
    expect(() =>
      run('crosstalk', { dataset: { ...dataset, own: [dataset.own[0], dataset.own[0]] } }),
    ).toThrow('identical');
  });
});

it('prefilter sums the filtered sets at each orientation, and moves the direct sound', () => {
  const datasets = [turning([0, 10]), turning([0, 10], 20)];
  const filters = { sampleRateHz: 8000, channels: [impulse(8, 0, 2), impulse(8, 7, 0.5)] };
  const { made } = run('prefilter', { datasets, filters }, { directAtMs: 5 });
  const [a, b] = datasets.map(({ own }) => own[1][1]);
  const [, right] = responseAt(made, 1);
  expect(
    largestDifference(
      right,
      right.map((_, n) => 2 * (a[n - 30] ?? 0) + 0.5 * (b[n - 37] ?? 0)),
    ),
  ).toBeLessThan(1e-6);
  expect(() => run('prefilter', { datasets: [datasets[0]], filters })).toThrow('2 channel(s)');
});

it.each([
  [16000, 48000],
  [16000, 44100],
  [48000, 16000],
])('prefilter keeps the response of a filter at %i Hz in a set at %i Hz', (ownHz, rateHz) => {
  const pulse = impulse(600, 300);
  const filters = { sampleRateHz: ownHz, channels: [Float32Array.of(1, -0.5)] };
  const inputs = { datasets: [setOf([[pulse, pulse]], rateHz)], filters };
  const [left] = responseAt(run('prefilter', inputs).made, 0);
  for (const hz of [100, 1000, 6000]) {
    const wantedDb = 10 * Math.log10(1.25 - Math.cos((2 * Math.PI * hz) / ownHz));
    expect(responseAtHz(left, hz, rateHz).levelDb).toBeCloseTo(wantedDb, 2);
  }
  const peakAt = (samples) => samples.indexOf(peak(samples));
  expect(Math.abs(peakAt(left) - 300)).toBeLessThanOrEqual(1);
  const { made, warnings } = run('prefilter', inputs, { directAtMs: 20 });
  expect(Math.abs(peakAt(responseAt(made, 0)[0]) - 0.02 * rateHz)).toBeLessThanOrEqual(2);
  expect(warnings).toEqual([]);
});

describeWithReferenceData('real responses', () => {
  const read = (path) => readBrirSet(referenceData(path), { takesMono: true, warn() {} });

  it('reshape cuts the nPRQ of a lecture theatre to 0.6, and keeps 0.9 of its flatness', async () => {
    const responses = [await read('brir/surrey_room_c/CortexBRIR_0_68s_0deg_16k.wav')];
    const { before, after } = run('reshape', { responses }, { taps: 4000, evaluations: 200 });
    expect([after.nprqDb < 0.6 * before.nprqDb, after.flatness > 0.9 * before.flatness]).toEqual([
      true,
      true,
    ]);
  });

  it('two loudspeakers invert an office within 0.5 dB from 600 to 4000 Hz', async () => {
    const set = await read('brir/surrey_room_a/UniS_Room_A_BRIR_16k.sofa');
    const ears = [12, 24].map((index) => responseAt(set, index)[0]);
    const { made } = run(
      'invert',
      { responses: ears.map((ear) => ({ ...mono(ear), sampleRateHz: 16000 })) },
      { taps: 4000 },
    );
    const [a, b] = ears.map((ear, l) => convolve(ear, made.channels[l]));
    const overall = a.map((sample, n) => sample + b[n]);
    const levelsDb = Array.from(
      { length: 200 },
      (_, i) => responseAtHz(overall, 600 + 17 * i, 16000).levelDb,
    );
    expect(Math.sqrt(levelsDb.reduce((sum, levelDb) => sum + levelDb ** 2, 0) / 200)).toBeLessThan(0.5);
  });

  it('a headphone filter serves all five placings of its measurement', async () => {
    const { made, judged } = run(
      'invert',
      { responses: [await read('formats/sofa/hpir_nh5.sofa')] },
      { method: 'headphones' },
    );
    expect([made.channels.length, judged.length]).toEqual([2, 10]);
    for (const { before, after } of judged) expect(after.rippleDb).toBeLessThan(before.rippleDb);
  });
});
