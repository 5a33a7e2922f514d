import { InputError } from '#base';
import { checkSampleCount, checkSampleRate } from '../limits.js';
import { commonLead, delayed, reachOf } from './delay.js';
import { DamagedSofa, type SofaFile } from './sofa-file.js';

/** Read at once: compressed chunks often span many measurements, and are unpacked anew for each read. */
const BATCH_VALUES = 2 ** 24;
const MAX_DELAY_S = 10;

export interface ResponseLayout {
  sampleRateHz: number;
  measurements: number;
  receivers: number;
  emitters: number;
  length: number;
  /** Where the emitters are in the shape of Data.IR, if it has four dimensions. */
  emitterAxis?: number;
}

export function responseLayout(sofa: SofaFile): ResponseLayout {
  const shape = sofa.shape('Data.IR');
  if (!shape) {
    const held = sofa.shape('Data.Real') ? 'spectra' : `data of type "${sofa.attribute('DataType')}"`;
    throw new InputError(
      `It holds ${held} and no impulse responses.`,
      'Use an edition of the data that has them (Data.IR).',
    );
  }
  if (shape.length < 3 || shape.length > 4 || shape.includes(0)) {
    throw new DamagedSofa(`Data.IR has the shape ${shape.join(' x ')}`);
  }
  const common = { sampleRateHz: sampleRateOf(sofa), measurements: shape[0], receivers: shape[1] };
  if (shape.length === 3) return { ...common, emitters: 1, length: shape[2] };
  const emitterAxis = emitterAxisOf(sofa, shape);
  return { ...common, emitters: shape[emitterAxis], length: shape[5 - emitterAxis], emitterAxis };
}

/** FIRE of SOFA 1 is ordered M R E N, and its successor FIR-E M R N E. Writers confuse the two, so the size of N decides. */
function emitterAxisOf(sofa: SofaFile, shape: number[]): number {
  const stated = sofa.attribute('DataType') === 'FIR-E' ? 3 : 2;
  const length = sofa.shape('N')?.[0];
  return shape[stated] === length && shape[5 - stated] !== length ? 5 - stated : stated;
}

function sampleRateOf(sofa: SofaFile): number {
  const rates = sofa.numbers('Data.SamplingRate');
  checkSampleRate(rates[0]);
  if (rates.every((rate) => rate === rates[0])) return rates[0];
  throw new InputError('Its measurements differ in sample rate.', 'Resample them to one rate.');
}

/**
 * For each of the `measurements`, a response for each receiver, with Data.Delay applied. `emitter` holds for all, or
 * has an entry for each.
 */
export function readResponses(
  sofa: SofaFile,
  measurements: number[],
  emitter: number | number[] = 0,
): Float32Array[][] {
  const layout = responseLayout(sofa);
  const emitters = Array.isArray(emitter) ? emitter : measurements.map(() => emitter);
  const delays = readDelays(sofa, layout, measurements, emitters);
  const lead = commonLead(delays.flat());
  const length =
    layout.length + delays.flat().reduce((most, each) => Math.max(most, reachOf(each + lead)), 0);
  checkSampleCount(length * layout.receivers * measurements.length);
  const samples = new Map(
    [...new Set(emitters)].map((each) => {
      const wanted = measurements.filter((_, i) => emitters[i] === each);
      return [each, readSamples(sofa, layout, wanted, each)];
    }),
  );
  return measurements.map((m, i) =>
    (samples.get(emitters[i])?.[m] ?? []).map((response, r) =>
      delayed(response, delays[i][r] + lead, length),
    ),
  );
}

function readDelays(sofa: SofaFile, layout: ResponseLayout, measurements: number[], emitterOf: number[]) {
  const shape = sofa.shape('Data.Delay');
  const values = shape ? sofa.numbers('Data.Delay') : Float64Array.of(0);
  const [rows = 1, receivers = 1, emitters = 1] = shape?.length === 1 ? [1, shape[0]] : (shape ?? []);
  const pick = (index: number, size: number) => (size === 1 ? 0 : index);
  const fits = (size: number, full: number) => size === 1 || size === full;
  const none = values.every((value) => value === 0);
  if (!none && !(fits(rows, layout.measurements) && fits(receivers, layout.receivers))) {
    throw new DamagedSofa('the shape of Data.Delay does not fit Data.IR');
  }
  return measurements.map((m, i) =>
    Array.from({ length: layout.receivers }, (_, r) => {
      const index =
        (pick(m, rows) * receivers + pick(r, receivers)) * emitters + pick(emitterOf[i], emitters);
      const delay = none ? 0 : values[index];
      if (Math.abs(delay) <= MAX_DELAY_S * layout.sampleRateHz) return delay;
      throw new DamagedSofa(`Data.Delay holds a delay of ${delay} samples`);
    }),
  );
}

/** By the index of the measurement. */
function readSamples(sofa: SofaFile, layout: ResponseLayout, measurements: number[], emitter: number) {
  const { receivers, length, emitterAxis } = layout;
  const step = Math.ceil(BATCH_VALUES / (receivers * length));
  const read: Float32Array[][] = [];
  let batch: Float64Array = new Float64Array();
  let [first, end] = [0, 0];
  for (const m of measurements.toSorted((a, b) => a - b)) {
    if (m >= end) {
      [first, end] = [m, Math.min(m + step, layout.measurements)];
      const ranges: [number, number][] = [
        [first, end],
        [0, receivers],
        [0, length],
      ];
      if (emitterAxis) ranges.splice(emitterAxis, 0, [emitter, emitter + 1]);
      batch = sofa.numbers('Data.IR', ranges);
    }
    read[m] = Array.from({ length: receivers }, (_, r) => {
      const start = ((m - first) * receivers + r) * length;
      return finite(new Float32Array(batch.subarray(start, start + length)), m);
    });
  }
  return read;
}

function finite(response: Float32Array, measurement: number): Float32Array {
  for (let n = 0; n < response.length; n++) {
    if (Number.isFinite(response[n])) continue;
    throw new DamagedSofa(`sample ${n + 1} of measurement ${measurement + 1} is ${response[n]}`);
  }
  return response;
}
