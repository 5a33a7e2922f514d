import { expect, it } from 'vitest';
import { countNumbers, onsetFrame, responseLength } from '#dsp';
import { decodeRoom, encodeRoom, readBrirSet, readHrirSet } from '#formats';
import {
  frontalPair,
  LIMITS,
  meanDifference,
  MEASURED_ROOMS,
  octavesOf,
  paired,
} from '../../../tests/support/measured-rooms.js';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { compareRooms, meanError } from '../../dsp/testing/compare-rooms.js';
import { decayingPair, setOf } from '../../dsp/testing/rooms.js';
import { runOperation } from '../run-operation.js';
import { analyze } from './analyze.js';
import { synthesize } from './synthesize.js';

const context = { sampleRateHz: 48000, progress() {}, warn() {} };
const HEADS = ['ku100/HRIR_CIRC360.sofa', undefined, 'MIT_KEMAR_normal_pinna.sofa'];

it.each([
  ['The room is missing', false, { model: 'full' }],
  ['--measured is missing', true, { model: 'early' }],
  ['from an array alone', true, { model: 'array' }],
  ['no reverberation', true, { model: 'full', components: 'directional' }],
  ['holds the refined description', true, { model: 'full', bands: 8 }],
  ['cannot drop its early part', true, { model: 'full', dropEarly: true }],
])('says: %s', (message, hasRoom, parameters) => {
  const brir = setOf([decayingPair({ rateHz: 8000 })], 8000);
  const room = hasRoom ? runOperation(analyze, { brir }, {}, context) : undefined;
  expect(() => runOperation(synthesize, { room }, parameters, context)).toThrow(message);
});

describeWithReferenceData('measured rooms', () => {
  it('are rebuilt from their files within what is just noticeable, for any head', async () => {
    const pairs = [];
    for (const [index, [path, options]] of MEASURED_ROOMS.entries()) {
      const brir = await readBrirSet(referenceData('brir', path), options);
      const head = HEADS[index % HEADS.length];
      const hrirs = head && (await readHrirSet(referenceData('hrir', head)));
      const room = decodeRoom(encodeRoom(runOperation(analyze, { brir }, {}, context)));
      expect(countNumbers(room)).toBeLessThanOrEqual(2000);
      const full = runOperation(synthesize, { room, hrirs }, { model: 'full', yawStepDeg: 360 }, context);
      expect([full.sampleRateHz, responseLength(full)]).toEqual([brir.sampleRateHz, responseLength(brir)]);
      const fronts = [full, brir].map(frontalPair);
      expect(Math.abs(onsetFrame(fronts[0]) - onsetFrame(fronts[1]))).toBeLessThanOrEqual(1);
      pairs.push(...paired(...fronts.map((pair) => octavesOf(pair, brir.sampleRateHz))));
    }
    const missed = LIMITS.filter((each) => !(meanDifference(pairs, each) < each.limit));
    expect(missed.map(({ name }) => name)).toEqual([]);
  }, 600_000);

  it.each([
    ['rostock_kemar', 'published', 20],
    ['pybinsim_kr/KR_Pos3_32_0.wav', 'published', 160],
    ['surrey_room_c', 'refined', 80],
    ['ash_wdr_control_room/BRIR_R02_P1_E0_A+30.wav', 'refined', 20],
  ])('stay close with a synthetic tail: %s, %s', async (name, diffuse, mixingTimeMs) => {
    const measured = await readBrirSet(referenceData('brir', name), {});
    const late = runOperation(synthesize, { measured }, { model: 'late', diffuse, mixingTimeMs }, context);
    expect(responseLength(late)).toBe(responseLength(measured));
    const octaves = compareRooms(
      frontalPair(late),
      frontalPair(measured),
      measured.sampleRateHz,
      mixingTimeMs,
    );
    expect(meanError(octaves, 't30Percent')).toBeLessThan(6);
    expect(meanError(octaves, 'leftDb', 'rightDb')).toBeLessThan(1);
    expect(meanError(octaves, 'coherence')).toBeLessThan(0.12);
  });
});
