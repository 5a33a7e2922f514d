import { describe, expect, it } from 'vitest';
import { peakOf, resampleSignal } from '#dsp';
import { errorDb, pulseRoom, recorded, throughLoudspeaker } from '../../../dsp/testing/measurement.js';
import { monoSignal } from '../../../dsp/testing/signals.js';
import { runOperation } from '../../run-operation.js';
import { sweepOperations } from './index.js';

const RATE = 16000;
const BAND = [120, 6000];

function run(name, inputs, parameters = {}, sampleRateHz = RATE) {
  const outcome = { warnings: [] };
  const context = {
    sampleRateHz,
    progress() {},
    warn: (message) => outcome.warnings.push(message),
    report: ({ values }) => (outcome.values = values),
  };
  const result = runOperation(
    sweepOperations.find((each) => each.name === name),
    inputs,
    parameters,
    context,
  );
  return { ...outcome, result };
}

const sweep = run('sweep', {}, { durationS: 1, gapS: 0.4, fromHz: 30, levelDb: -6 }).result;
const room = pulseRoom(300, RATE);
const take = recorded(sweep, [[room]], { noiseRms: 1e-4 });
const errorOf = ({ result }, truth = room, channel = 0) =>
  errorDb(result.channels[channel], truth, RATE, BAND);

it('sweeps from 20 Hz to 20 kHz unless told otherwise', () => {
  const [samples] = run('sweep', {}, {}, 48000).result.channels;
  const turns = samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length;
  expect(Math.abs(turns - (10 * (20000 - 20)) / Math.log(1000))).toBeLessThan(1);
  expect([samples.length, peakOf([samples])]).toEqual([13 * 48000, expect.closeTo(0.2512, 3)]);
});

describe('deconvolve', () => {
  it('leaves the loopback channel out, and its latency', () => {
    const cable = new Float32Array(501).fill(0.5, 500);
    const late = Float32Array.of(...new Float32Array(500), ...room).map((x) => 0.5 * x);
    const outcome = run(
      'deconvolve',
      { recording: recorded(sweep, [[cable, late]]), sweep },
      { loopbackChannel: 1 },
    );
    expect(outcome.result.channels).toHaveLength(1);
    expect(errorOf(outcome)).toBeLessThan(-40);
    expect(outcome.values).toMatchObject({ delayMs: 18.75, latencyMs: 31.25, warnings: [] });
  });

  it('keeps the level when the sweep has another rate', () => {
    const outcome = run(
      'deconvolve',
      { recording: take, sweep: resampleSignal(sweep, 24000) },
      { toHz: 6500 },
    );
    expect(errorOf(outcome)).toBeLessThan(-40);
    expect(outcome.warnings).toEqual([expect.stringContaining('resampled from 24000 to 16000')]);
  });

  it.each([
    ['mls', { order: 12 }, {}],
    ['noise', { durationS: 4, gapS: 0.2 }, { method: 'noise', lengthS: 0.15 }],
    ['noise', { durationS: 1, gapS: 0.2 }, {}],
  ])('takes %s with %j', (kind, made, chosen) => {
    const played = run('excitation', {}, { kind, ...made }).result;
    const outcome = run(
      'deconvolve',
      { recording: recorded(played, [[room]], { noiseRms: 1e-4 }), sweep: played },
      chosen,
    );
    expect(errorOf(outcome)).toBeLessThan(-40);
    expect(outcome.warnings).toEqual([]);
  });

  it('names a clipped and a silent channel', () => {
    const clipped = take.channels[0].map((x) => Math.max(-1, Math.min(1, 3 * x)));
    const recording = { ...take, channels: [take.channels[0], clipped, clipped.map(() => 0)] };
    expect(run('deconvolve', { recording, sweep }).warnings).toEqual([
      expect.stringContaining('Channel 2 is clipped'),
      'Channel 3 is silent.',
    ]);
  });

  it.each([
    ['recording is silent', { recording: monoSignal(new Float32Array(30000), RATE) }, {}],
    ['sweep is silent', { sweep: monoSignal(new Float32Array(3000), RATE) }, {}],
    ['cannot hold the sweep', { recording: monoSignal(take.channels[0].subarray(0, 8000), RATE) }, {}],
    ['takes differ', { recording: [take, { ...take, sampleRateHz: 8000 }] }, {}],
    ['loopback on channel 2', {}, { loopbackChannel: 2 }],
    ['not two or more periods', {}, { method: 'mls' }],
    ['nothing of the chosen range', {}, { fromHz: 7900 }],
  ])('refuses: %s', (message, inputs, parameters) => {
    expect(() => run('deconvolve', { recording: take, sweep, ...inputs }, parameters)).toThrow(message);
  });
});

describe('several sources', () => {
  const rooms = [160, 400, 240].map((delay) =>
    [0, 5].map((itd) =>
      pulseRoom(delay + itd, RATE, { t60S: 0.05 }).map((x, i, all) => x - (all[i - 1] ?? 0)),
    ),
  );
  const measure = (played, heard) => recorded(throughLoudspeaker(played, [0.1]), heard, { noiseRms: 3e-4 });

  it.each([
    ['exponential', {}, { groupSize: 3 }, 'interleaving'],
    ['coloured', { trebleGainDb: 10, trebleCornerHz: 2000 }, {}, 'overlapping'],
  ])(
    'go from single recordings to their responses with a sweep that is %s',
    (_, colouring, chosen, method) => {
      const single = run(
        'sweep',
        {},
        { durationS: 1, gapS: 0.4, fromHz: 50, toHz: 7000, ...colouring },
      ).result;
      const singles = rooms.map((ears) => measure(single, [ears]));
      const { result: all, values } = run('multi-sweep', { singles, sweep: single }, chosen);
      expect(values.method).toBe(method);
      const delaysMs = values.sources.map(({ delayMs }) => delayMs);
      expect(delaysMs).toEqual([10, 25, 15]);
      const inputs = { recording: measure(all, rooms), sweep: all };
      const decayMs = 1000 * values.extents.decayS;
      const outcome = run('cut-out', inputs, { delaysMs, decayMs });
      expect(outcome.warnings).toEqual([]);
      for (const [channel, truth] of rooms.flat().entries())
        expect(errorOf(outcome, truth, channel)).toBeLessThan(-45);
      expect(run('cut-out', inputs, { delaysMs: [5, 20, 10], decayMs }).warnings[0]).toContain(
        'source 1, 2, 3',
      );
      expect(() => run('cut-out', inputs, { delaysMs, decayMs: 5000 })).toThrow('would take in the next');
    },
  );

  it('are planned from figures alone, with the length of the campaign', () => {
    const figures = {
      sources: 8,
      decayMs: 100,
      harmonicDecayMs: 50,
      harmonics: 5,
      durationS: 1.5,
      fromHz: 50,
    };
    const rest = { itdMs: 0, fadeMs: 0, orientations: 10, averages: 2, turnS: 3 };
    const { values } = run('plan-sweeps', {}, { ...figures, ...rest }, 48000).result;
    expect(values.campaign.lengthS).toBeCloseTo(20 * 3.509 + 27, 1);
    expect(values.campaign.sequentialS).toBeCloseTo(20 * 12.8 + 27, 1);
    expect(() => run('plan-sweeps', {}, { sources: 8 })).toThrow('needs the decay');
  });
});
