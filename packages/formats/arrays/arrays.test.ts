import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { angleBetweenDeg, unitVector } from '#dsp';
import { scratchFolder } from '../../../tests/support/cli.js';
import { evenPoints, harmonicsAt } from '../../dsp/arrays/harmonics.js';
import { writeSignal } from '../wav/wav-file.js';
import { readArray } from './array-file.js';
import { writeArray } from './sofa-array.js';

async function read(gains, grid, options = {}) {
  const folder = scratchFolder();
  await writeSignal(join(folder, 'a.wav'), {
    sampleRateHz: 48000,
    channels: gains.map((gain) => Float32Array.of(0, gain, 0)),
  });
  if (grid) writeFileSync(join(folder, 'grid.csv'), grid);
  return readArray(join(folder, 'a.wav'), { ...options, grid: grid && join(folder, 'grid.csv') });
}

const directions = [
  [0, 0],
  [90, 0],
  [180, 45],
  [270, -45],
].map(([azimuthDeg, elevationDeg]) => ({ azimuthDeg, elevationDeg }));
const degrees = 'azimuth_deg,elevation_deg\n0,0\n90,0\n180,45\n270,-45';

it.each([
  [degrees, 0.1],
  [
    'My array\r\nAzimuth (rad);Colatitude (rad)\r\n0;1,5708\r\n1,5708;1,5708\r\n3,1416;0,7854\r\n4,7124;2,3562',
    0.1,
  ],
  ['az,el,r\n0,0,0.1\n1.5708,0,0.1\n3.1416,0.7854,0.1\n-1.5708,-0.7854,0.1', undefined],
  [
    `x_mm,y_mm,z_mm\n${directions.map((each) => unitVector(each).map((value) => (100 * value).toFixed(4))).join('\n')}`,
    undefined,
  ],
])('reads the same array from a grid in any form (%#)', async (grid, radiusM) => {
  const { layout } = await read([1, 1, 1, 1], grid, { radiusM, sphere: 'open' });
  expect(layout.radiusM).toBeCloseTo(0.1, 5);
  directions.forEach((each, i) => expect(angleBetweenDeg(each, layout.directions[i])).toBeLessThan(0.01));
});

it.each([
  [[1, 1, 1, 1, 1], degrees, { radiusM: 0.1 }, '5 channels, but the grid has 4 points'],
  [[1, 1, 1, 1], degrees, {}, 'radius is not stated'],
  [[1, 1, 1, 1], degrees, { radiusM: 8.75 }, 'in metres'],
  [[1, 1, 1, 1], 'theta,phi\n0,0\n90,0\n180,45\n270,-45', { radiusM: 0.1 }, 'names no directions'],
  [[1, 1, 1, 1], degrees.replace('-45', '135'), { radiusM: 0.1 }, '135 is no elevation'],
  [[0, 0, 0, 0], degrees, { radiusM: 0.1 }, 'silent'],
  [[1, 1, 1, 1, 1], undefined, {}, 'does not say where their microphones were'],
  [[1, 1, 1, 1, 1], undefined, { ambisonics: 'fuma' }, 'no full FuMa order'],
])('names what is wrong with an array (%#)', async (gains, grid, options, message) => {
  await expect(read(gains, grid, options)).rejects.toThrow(message);
});

it('reads FuMa, whose channels each peak at 1, and SN3D, as N3D', async () => {
  const n3d = [...harmonicsAt(unitVector({ azimuthDeg: 25, elevationDeg: 40 }), 3)];
  const all = evenPoints(20000).map((point) => harmonicsAt(point, 3));
  const peakOf = (acn) =>
    acn === 0 ? Math.SQRT2 : all.reduce((most, values) => Math.max(most, values[acn]), 0);
  const fuma = [0, 3, 1, 2, 6, 7, 5, 8, 4, 12, 13, 11, 14, 10, 15, 9].map((acn) => n3d[acn] / peakOf(acn));
  const sn3d = n3d.map((value, acn) => value / Math.sqrt(2 * Math.floor(Math.sqrt(acn)) + 1));
  for (const [gains, name] of [
    [fuma, 'fuma'],
    [sn3d, 'acn-sn3d'],
    [n3d, 'acn-n3d'],
  ]) {
    const warnings = [];
    const { channels } = await read(gains, undefined, { warn: (text) => warnings.push(text) });
    channels.forEach((channel, acn) => expect(channel[1]).toBeCloseTo(n3d[acn], 2));
    expect(warnings).toEqual([expect.stringContaining(`Ambisonics in ${name}`)]);
  }
});

it('reads back the SOFA file that it writes', async () => {
  const array = {
    ...(await read([1, 2, 3, 4], degrees, { radiusM: 0.1, sphere: 'cardioid' })),
    simulated: true,
  };
  const path = join(scratchFolder(), 'array.sofa');
  await writeArray(path, array);
  expect(await readArray(path)).toEqual(array);
});
