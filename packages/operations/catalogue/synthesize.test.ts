import { afterAll, expect, it } from 'vitest';
import { frontalIndex, responseAt, responseLength } from '#dsp';
import { readBrirSet } from '#formats';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { compareRooms, meanError } from '../../dsp/testing/compare-rooms.js';
import { runOperation } from '../run-operation.js';
import { synthesize } from './synthesize.js';

const context = { sampleRateHz: 48000, progress() {}, warn() {} };
const frontal = (set) => responseAt(set, frontalIndex(set));

describeWithReferenceData('the late model on measured rooms', () => {
  const rows = { 20: [], 80: [], 160: [] };

  // The table of docs/operations.md.
  afterAll(() => {
    for (const [mixingTimeMs, all] of Object.entries(rows)) {
      const errors = [['t30Percent'], ['leftDb', 'rightDb'], ['coherence']].map((keys) =>
        meanError(all, ...keys),
      );
      console.info(
        `${mixingTimeMs} ms: T30 %, level dB, coherence:`,
        ...errors.map((each) => each.toFixed(3)),
      );
    }
  });

  it.each([
    ['rostock_kemar', {}],
    ['air_stairway', { frontDeg: 90 }],
    ['air_aula_carolina', { frontDeg: 90, clockwise: true }],
    ['pybinsim_kr', { clockwise: true }],
    ['surrey_room_a/UniS_Room_A_BRIR_16k.sofa', {}],
    ['surrey_room_c', {}],
    ['surrey_room_d', {}],
    ['pori/s1_r2_b.wav', {}],
    ['ash_wdr_control_room/BRIR_R02_P1_E0_A+30.wav', {}],
  ])('stays close to %s', async (name, options) => {
    const measured = await readBrirSet(referenceData('brir', name), options);
    for (const mixingTimeMs of [20, 80, 160]) {
      const late = runOperation(synthesize, { measured }, { model: 'late', mixingTimeMs }, context);
      expect(responseLength(late)).toBe(responseLength(measured));
      const octaves = compareRooms(frontal(late), frontal(measured), measured.sampleRateHz, mixingTimeMs);
      rows[mixingTimeMs].push(...octaves);
      expect(meanError(octaves, 't30Percent')).toBeLessThan(6);
      expect(meanError(octaves, 'leftDb', 'rightDb')).toBeLessThan(1);
      expect(meanError(octaves, 'coherence')).toBeLessThan(0.12);
    }
  });
});
