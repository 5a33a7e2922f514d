import { expect, test } from 'vitest';
import { frontalIndex, responseAt } from '#dsp';
import { readBrirSet } from '#formats';
import { describeWithReferenceData, referenceData } from '../../tests/support/reference-data.js';
import { renderOffline } from './index.js';
import { convolutionErrorDb, mono, noise } from './testing/reference.js';

/** Every set with more than one orientation around a frontal source, with the angle sense that its notes give. */
const sets = [
  ['brir/rostock_kemar', {}],
  ['brir/pybinsim_kr', { clockwise: true }],
  ['brir/air_stairway', { angles: 'source', clockwise: true, frontDeg: 90 }],
  ['brir/air_aula_carolina', { angles: 'source', frontDeg: 90 }],
  ['brir/surrey_room_a/UniS_Room_A_BRIR_16k.sofa', { clockwise: true }],
  ['brir/surrey_room_c', { angles: 'source', clockwise: true }],
  ['brir/surrey_room_d', { angles: 'source', clockwise: true }],
  ['hrir/ku100/HRIR_L2702.sofa', {}],
  ['hrir/ku100/HRIR_CIRC360.sofa', {}],
  ['hrir/MIT_KEMAR_normal_pinna.sofa', {}],
  ['hrir/FABIAN_horizontal_median.sofa', {}],
  ['hrir/ssr/hrirs_kemar.wav', { angles: 'source' }],
];

const energy = (samples) => samples.reduce((sum, value) => sum + value ** 2, 0);

describeWithReferenceData('on measured sets', () => {
  test.each(sets)(
    '%s: exact at rest and after a turn, and turning left favours the right ear',
    async (path, options) => {
      const set = await readBrirSet(referenceData(path), options);
      const rate = set.sampleRateHz;
      const x = noise(rate, 1);
      const distance = ({ yawDeg, pitchDeg }) => Math.hypot(yawDeg - 60, 9 * pitchDeg);
      const left = set.orientations.reduce((best, each) => (distance(each) < distance(best) ? each : best));
      const headTrace = [
        { timeS: 0, ...set.orientations[frontalIndex(set)] },
        { timeS: 0.5, ...left },
      ];
      const { channels } = renderOffline(set, mono(x, rate), { headTrace });
      const [before, after] = [frontalIndex(set), set.orientations.indexOf(left)].map((i) =>
        responseAt(set, i),
      );
      expect(convolutionErrorDb(channels, x, before, 0, rate / 2, 53)).toBeLessThan(-120);
      expect(convolutionErrorDb(channels, x, after, Math.ceil(0.65 * rate), undefined, 211)).toBeLessThan(
        -120,
      );

      const rightOverLeftDb = (yawDeg) => {
        const ears = renderOffline(set, mono(x, rate), { yawDeg }).channels;
        return 10 * Math.log10(energy(ears[1]) / energy(ears[0]));
      };
      expect(rightOverLeftDb(60)).toBeGreaterThan(1);
      expect(rightOverLeftDb(-60)).toBeLessThan(-1);
    },
  );
});
