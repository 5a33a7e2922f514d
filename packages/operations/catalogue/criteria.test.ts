import { describe, expect, it } from 'vitest';
import { resampleSet } from '#dsp';
import { readBrirSet } from '#formats';
import { figuresSchema } from '#stats';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { decayingPair, setOf } from '../../dsp/testing/rooms.js';
import { impulse } from '../../dsp/testing/signals.js';
import { runOperation } from '../run-operation.js';
import { compare } from './compare.js';
import { criteria } from './criteria.js';

const RATE = 16000;
const pairOf = (options) => decayingPair({ rateHz: RATE, ...options });
const setWith = (...pairs) => setOf(pairs, RATE);
const bandAt = ({ values }, hz) => values.bands.find((band) => band.hz === hz);

function run(operation, inputs, parameters = {}) {
  const warnings = [];
  const context = { sampleRateHz: 48000, progress() {}, warn: (message) => warnings.push(message) };
  return { ...figuresSchema.parse(runOperation(operation, inputs, parameters, context)), warnings };
}

describe('criteria', () => {
  it('takes the nearest yaw, and says so', () => {
    const dataset = setWith(pairOf({ decayS: 0.4 }), pairOf({ decayS: 0.8 }));
    const found = run(criteria, { dataset }, { yawDeg: 14 });
    expect(bandAt(found, 4000).t30).toBeCloseTo(0.8, 1);
    expect(found.warnings).toEqual(['The set has no yaw of 14°; its nearest, 10°, is taken.']);
  });

  it('says why a number is missing', () => {
    const found = run(criteria, { dataset: setWith(pairOf({ floor: 0.0006 })) });
    expect(bandAt(found, 4000).t30).toBeNull();
    expect(found.notes.join()).toMatch(/4 kHz: no T30, as the decay range is \d\d dB/);
  });

  it('warns of clipping, even below full scale', () => {
    const clipped = pairOf().map((ear) => ear.map((sample) => Math.max(-0.03, Math.min(0.03, sample))));
    expect(run(criteria, { dataset: setWith(clipped) }).warnings.join()).toMatch(/clipped/);
  });

  it.each([
    [/response is silent/, [new Float32Array(RATE), new Float32Array(RATE)]],
    [/right ear is silent/, pairOf({ rightGain: 0 })],
    [/anechoic/, [impulse(128, 10), impulse(128, 12)]],
    [/anechoic/, [impulse(RATE, 10), impulse(RATE, 12)]],
    [/not numbers/, pairOf({ rightGain: NaN })],
  ])('refuses with %s', (message, pair) => {
    expect(() => run(criteria, { dataset: setWith(pair) })).toThrow(message);
  });
});

describe('compare', () => {
  const reference = setWith(pairOf());

  it('sets a longer decay and a weaker ear against their JNDs', () => {
    const longer = run(compare, { reference, other: setWith(pairOf({ decayS: 0.66 })) }, { fromHz: 1000 });
    expect(bandAt(longer, 4000).t30).toBeCloseTo(0.06, 2);
    expect(longer.values.means.t30.inJnds).toBeCloseTo(0.1 / 0.04, 0);
    expect(longer.tables[0].rows[1]).toContain('no');
    const { values } = run(compare, { reference, other: setWith(pairOf({ rightGain: 0.5 })) });
    expect(values.bands[3].levelsDb).toEqual([0, expect.closeTo(-6.02, 2)]);
    expect(values.means.levelsDb[1].absolute).toBeCloseTo(6.02, 2);
  });

  it('finds no difference in another rate, length and onset, and names the band that one set lacks', () => {
    const later = pairOf().map((ear) => Float32Array.from({ length: 2 * RATE }, (_, i) => ear[i - 100] ?? 0));
    const found = run(compare, { reference, other: resampleSet(setWith(later), 44100) });
    const { levelsDb, ...others } = found.values.means;
    for (const mean of [...levelsDb, ...Object.values(others)]) {
      expect(mean.inJnds).toBeLessThan(0.3);
      expect(mean.leftOutHz).toEqual([8000]);
    }
    expect(found.notes.join()).toContain('From 8 kHz up');
  });

  it('has no mean where one set has no number', () => {
    const found = run(compare, { reference, other: setWith(pairOf({ floor: 0.0006 })) }, { fromHz: 2000 });
    expect(found.values.means.t30).toEqual({
      absolute: null,
      inJnds: null,
      bandsHz: [],
      leftOutHz: [2000, 4000],
    });
    expect(bandAt(found, 4000).reasons.t30).toMatch(/range.*other set/);
  });

  it('refuses a span without a band', () => {
    expect(() => run(compare, { reference, other: reference }, { fromHz: 6000 })).toThrow(/share no band/);
  });
});

describeWithReferenceData('criteria of measured rooms', () => {
  // T20 from 354 to 1414 Hz, as the notes on the data give it.
  it.each([
    ['rostock_kemar/head_+00.wav', 0.77],
    ['air_stairway/az_090.wav', 0.97],
    ['air_aula_carolina/az_090.wav', 3.35],
    ['pybinsim_kr/KR_Pos3_32_0.wav', 0.52],
    ['pori/s1_r2_b.wav', 2.2],
    ['ash_wdr_control_room/BRIR_R02_P1_E0_A+30.wav', 0.235],
  ])('finds the known T20 of %s', async (name, t20) => {
    const found = run(criteria, { dataset: await readBrirSet(referenceData('brir', name)) });
    const ratio = (bandAt(found, 500).t20 + bandAt(found, 1000).t20) / 2 / t20;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
    expect(found.warnings).toEqual([]);
  });

  it('calls an HRIR set anechoic', async () => {
    const dataset = await readBrirSet(referenceData('formats/sofa/IRC1008_with_delays.sofa'), { warn() {} });
    expect(() => run(criteria, { dataset })).toThrow(/anechoic/);
  });
});
