import { expect, it } from 'vitest';
import { meanOf } from '../levels/level.js';
import { noise } from '../testing/signals.js';
import { echoDensity, mixingTimes } from './mixing-time.js';

it('counts sparse echoes, and reaches 1 where Gaussian noise takes over', () => {
  const samples = noise(48000).map((sample, i) => (i >= 4800 ? sample : Number(i % 20 === 0)));
  const profile = echoDensity([samples], 48000);
  expect(profile[50]).toBeCloseTo(1 / 20 / 0.3173, 2);
  expect(meanOf(profile.slice(150))).toBeCloseTo(1, 1);
  const { abel, lindauData } = mixingTimes({ echoDensity: profile });
  expect(abel).toBeGreaterThan(100);
  expect(abel).toBeLessThan(135);
  expect(lindauData).toBeCloseTo(1.8 * abel - 38);
});

it.each([
  [1247, 35, 65],
  [6098, 78, 121],
])('gives the published times for %i m³', (volumeM3, cremer, lindauModel) => {
  const times = mixingTimes({ volumeM3 });
  expect([Math.round(times.cremer), Math.round(times.lindauModel)]).toEqual([cremer, lindauModel]);
  expect(times).toMatchObject({ rubak: null, hidaka: null, lindauData: null, abel: null });
});

it("follows Rubak's 47 V/S and Hidaka's 0.08 T", () => {
  const { rubak, hidaka } = mixingTimes({ volumeM3: 1000, surfaceM2: 1000, t500S: 2 });
  expect([Math.round(rubak), hidaka]).toEqual([47, 160]);
});
