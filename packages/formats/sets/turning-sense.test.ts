import { describe, expect, it } from 'vitest';
import { encodeWav, readBrirSet } from '#formats';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { folderOf } from '../testing/fixtures.js';

async function findingFor(path, options = {}) {
  let finding;
  await readBrirSet(path, { ...options, onCues: (found) => (finding = found) });
  return finding;
}

/** Two clicks, apart by Woodworth's formula for a head of 8.75 cm. `yawOf` gives the true yaw of a file's number. */
function clickFolder(numbers, yawOf) {
  const files = numbers.map((number) => {
    const lateral = Math.asin(Math.sin((yawOf(number) * Math.PI) / 180));
    const lag = Math.round((48_000 * 0.0875 * (lateral + Math.sin(lateral))) / 343);
    const channels = [100 + lag, 100].map((at) => new Float32Array(256).fill(1, at, at + 1));
    return [`az_${number}.wav`, encodeWav({ sampleRateHz: 48_000, channels })];
  });
  return folderOf(Object.fromEntries(files));
}

async function expectFixesToSettle(path, { fixes }) {
  for (const { options } of fixes) expect((await findingFor(path, options)).problem).toBeNull();
}

describe('the check of interaural cues', () => {
  const half = [0, 30, 60, 90, 120, 150, 180];
  it.each([
    ['right angles', [-60, -30, 0, 30, 60], (n) => n, []],
    ['reversed angles', [-60, 0, 60], (n) => -n, [{ clockwise: true }, { swapEars: true }]],
    ['another front', half, (n) => n - 60, [{ frontDeg: 60 }]],
    [
      'both',
      half,
      (n) => 90 - n,
      [
        { clockwise: true, frontDeg: 90 },
        { swapEars: true, frontDeg: 90 },
      ],
    ],
  ])('finds %s', async (_, numbers, yawOf, fixes) => {
    const folder = clickFolder(numbers, yawOf);
    const finding = await findingFor(folder);
    expect(finding.fixes.map(({ options }) => options)).toEqual(fixes);
    await expectFixesToSettle(folder, finding);
  });

  it.each([
    ['one orientation', [0], () => 40],
    ['responses that do not change', half, () => 40],
  ])('claims nothing of %s', async (_, numbers, yawOf) => {
    expect(await findingFor(clickFolder(numbers, yawOf))).toMatchObject({ problem: null, frontYawDeg: null });
  });
});

describeWithReferenceData('the check of interaural cues on measured sets', () => {
  it.each([
    ['brir/rostock_kemar', undefined],
    ['brir/air_stairway', { frontDeg: 90 }],
    ['brir/air_aula_carolina', { clockwise: true, frontDeg: 90 }],
    ['brir/pybinsim_kr', { clockwise: true }],
    ['brir/surrey_room_a', { clockwise: true }],
    ['brir/surrey_room_c', undefined],
    ['brir/surrey_room_d', undefined],
    ['brir/ash_wdr_control_room', undefined],
    ['hrir/ssr/hrirs_kemar.wav', { clockwise: true }],
    ['hrir/ku100/HRIR_CIRC360.sofa', undefined],
    ['hrir/ku100/HRIR_L2702.sofa', undefined],
    ['hrir/MIT_KEMAR_normal_pinna.sofa', undefined],
    ['hrir/FABIAN_horizontal_median.sofa', undefined],
    ['formats/sofa/IRC1008_with_delays.sofa', undefined],
  ])('offers for %s, read without options, %j', async (file, fix) => {
    const finding = await findingFor(referenceData(file));
    expect(finding.frontYawDeg).not.toBeNull();
    expect(finding.fixes[0]?.options).toEqual(fix);
    await expectFixesToSettle(referenceData(file), finding);
  });

  it.each([90, 180, -120])(
    'tells front from back on a full circle that is turned by %d°',
    async (frontDeg) => {
      const { mirrored, fixes } = await findingFor(referenceData('hrir/MIT_KEMAR_normal_pinna.sofa'), {
        frontDeg,
      });
      expect([mirrored, Math.abs(fixes[0].options.frontDeg) % 360]).toEqual([false, 0]);
    },
  );
});
