import { expect, it } from 'vitest';
import { z } from 'zod';
import { findOperation, operations, runOperation } from './index.js';

function run(name, inputs, parameters, warnings = []) {
  const context = { sampleRateHz: 16000, progress() {}, warn: (text) => warnings.push(text) };
  return runOperation(findOperation(name), inputs, parameters, context);
}

const signal = run('generate', {}, { kind: 'drums' });
const dataset = run('simulate', {}, { room: 'office', yawStepDeg: 90 });

it.each(operations)('$name explains each of its parameters in a JSON Schema', (operation) => {
  const { properties, additionalProperties } = z.toJSONSchema(operation.parameters, { io: 'input' });
  expect(additionalProperties).toBe(false);
  expect(Object.values(properties).filter((each) => !each.description)).toEqual([]);
});

it.each(operations)('$name limits each of its lists', (operation) => {
  const { properties } = z.toJSONSchema(operation.parameters, { io: 'input' });
  expect(Object.values(properties).filter((each) => each.type === 'array' && !each.maxItems)).toEqual([]);
});

it('makes things at the rate of its context', () => {
  expect([signal.sampleRateHz, dataset.sampleRateHz]).toEqual([16000, 16000]);
  expect(dataset.orientations.map((each) => each.yawDeg)).toEqual([0, 90, 180, -90]);
});

it.each([
  ['synthesize', { measured: dataset }, { model: 'late' }],
  ['synthesize', { measured: dataset }, { model: 'static', dropEarly: true }],
  ['trim', { dataset }, { beforeMs: 20 }],
  ['mono', { dataset }, undefined],
])('%s keeps the label of a simulated room', (name, inputs, parameters) => {
  expect(run(name, inputs, parameters).simulated).toBe(true);
});

it.each([
  ['generate', {}, {}, 'needs "kind"'],
  ['generate', {}, { kind: 'drums', sead: 2 }, 'no parameter "sead". It takes: kind, seed.'],
  ['synthesize', { measured: dataset }, { model: 'late', bands: 9 }, 'cannot take 9 as bands'],
  ['mono', {}, {}, 'needs a dataset as "dataset"'],
  ['lowpass', { signal: dataset }, { cutoffHz: 3500 }, 'needs a signal as "signal"'],
  ['scene', { signals: [signal], dataset }, { azimuthsDeg: Array(257).fill(0) }, '256 values at most'],
  ['deconvolve', { recording: Array(1001).fill(signal), sweep: signal }, {}, '1000 at most'],
  [
    'deconvolve',
    { recording: { ...signal, channels: Array(200).fill(signal.channels[0]) }, sweep: signal },
    { lengthS: 120 },
    'more than 1 GB',
  ],
  [
    'synthesize',
    { measured: dataset },
    { model: 'early', mixingTimeMs: 200, yawStepDeg: 0.1, pitchRangeDeg: 90 },
    'an earlier mixing time',
  ],
])('%s refuses wrong arguments (%#)', (name, inputs, parameters, message) => {
  expect(() => run(name, inputs, parameters)).toThrow(message);
});

it('refuses a result that is not finite', () => {
  const damaged = { sampleRateHz: 16000, channels: [Float32Array.of(0, NaN, 0)] };
  expect(() => run('lowpass', { signal: damaged }, { cutoffHz: 3500 })).toThrow('not finite');
});

it('warns when a low-pass has nothing to remove', () => {
  const warnings = [];
  expect(run('lowpass', { signal }, { cutoffHz: 9000 }, warnings)).toBe(signal);
  expect(warnings).toEqual([expect.stringContaining('nothing above 9000 Hz')]);
});
