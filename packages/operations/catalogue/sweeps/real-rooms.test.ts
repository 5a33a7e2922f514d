import { expect, it } from 'vitest';
import { energyOf, exponentialSweep, roomCriteria } from '#dsp';
import { readSignal } from '#formats';
import { describeWithReferenceData, referenceData } from '../../../../tests/support/reference-data.js';
import { errorDb, recorded, throughLoudspeaker } from '../../../dsp/testing/measurement.js';
import { runOperation } from '../../run-operation.js';
import { QUANTITIES } from '../criteria/quantities.js';
import { deconvolve } from './deconvolve.js';

const played = new Map();
function sweepAt(sampleRateHz) {
  if (!played.has(sampleRateHz)) {
    const sweep = exponentialSweep({ sampleRateHz, levelDb: -6 });
    played.set(sampleRateHz, { sweep, loud: throughLoudspeaker(sweep) });
  }
  return played.get(sampleRateHz);
}

describeWithReferenceData('measured rooms behind a simulated distorting loudspeaker and noise', () => {
  it.each([
    'brir/ash_wdr_control_room/BRIR_R02_P1_E0_A+30.wav',
    'brir/rostock_kemar/head_+40.wav',
    'brir/surrey_room_d/CortexBRIR_0_89s_50deg_16k.wav',
    'rir/air_lecture/pos6_right.wav',
    'brir/pori/s1_r2_b.wav',
    'brir/air_aula_carolina/az_090.wav',
  ])(
    '%s comes back, with its criteria',
    async (path) => {
      const { sampleRateHz, channels: truth } = await readSignal(referenceData(path), () => {});
      const { sweep, loud } = sweepAt(sampleRateHz);
      // White noise 50 dB under what the sweep would give in a room of the same energy and a flat spectrum.
      const noiseRms = 0.35 * Math.sqrt(energyOf(truth[0])) * 10 ** (-50 / 20);
      const recording = recorded(loud, [truth], {
        noiseRms,
        frames: 10 * sampleRateHz + truth[0].length + 4000,
      });
      const warnings = [];
      const context = { sampleRateHz, progress() {}, warn: (message) => warnings.push(message) };
      const { channels } = runOperation(deconvolve, { recording, sweep }, {}, context);
      expect(warnings).toEqual([]);

      const band = [50, Math.min(18000, 0.45 * sampleRateHz)];
      // The third order raises the loudspeaker's linear gain, which is part of what is measured.
      const gain = 1 + 0.75 * 0.05 * 10 ** -0.6;
      const errors = channels.map((found, ear) =>
        errorDb(
          found,
          truth[ear].map((x) => gain * x),
          sampleRateHz,
          band,
        ),
      );

      const [found, wanted] = [channels, truth].map((ears) =>
        roomCriteria(ears, sampleRateHz).bands.filter(({ hz }) => hz >= 125 && hz <= Math.min(8000, band[1])),
      );
      const shares = Object.entries(QUANTITIES).flatMap(([name, { jnd, isRelative }]) =>
        wanted.flatMap((own, i) =>
          own[name] === null
            ? []
            : [Math.abs((found[i][name] ?? Infinity) - own[name]) / (isRelative ? jnd * own[name] : jnd)],
        ),
      );
      expect(Math.max(...errors)).toBeLessThan(-40);
      expect(shares.length).toBeGreaterThan(30);
      expect(Math.max(...shares)).toBeLessThan(1);
    },
    120_000,
  );
});
