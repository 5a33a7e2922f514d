import { expect, it } from 'vitest';
import { angleBetweenDeg, onsetFrame } from '#dsp';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { readHrirSet } from './hrir-file.js';

describeWithReferenceData('published HRIR sets', () => {
  it.each([
    ['hrir/ku100/HRIR_L2702.sofa', 2702],
    ['hrir/MIT_KEMAR_normal_pinna.sofa', 710],
    ['hrir/ssr/hrirs_kemar.wav', 360],
    ['formats/sofa/IRC1008_with_delays.sofa', 187],
  ])(
    '%s keeps its %i directions, and a source on the left reaches the left ear first',
    async (file, count) => {
      const { directions, responses } = await readHrirSet(referenceData(file));
      const distances = directions.map((each) => angleBetweenDeg(each, { azimuthDeg: 90, elevationDeg: 0 }));
      const [left, right] = responses[distances.indexOf(Math.min(...distances))].map((ear) =>
        onsetFrame([ear, ear]),
      );
      expect(directions).toHaveLength(count);
      expect(right - left).toBeGreaterThan(15);
    },
  );
});
