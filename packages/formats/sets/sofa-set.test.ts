import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../tests/support/cli.js';
import { readArray } from '../arrays/array-file.js';
import { fileOf, markedSet, marksOf, points, sofaOf } from '../testing/fixtures.js';
import { readHrirSet } from './hrir-file.js';
import { readBrirSet, writeBrirSet } from './set-file.js';

const marksIn = async (path, options) => marksOf(await readBrirSet(await path, options)).join(' ');
const ring = (...azimuths) =>
  points(
    'spherical',
    azimuths.map((azimuth) => [azimuth, 0, 1]),
  );
const triples = (text) => text.split(' ').map((triple) => triple.split(',').map(Number));

describe('a SOFA set', () => {
  it.each([
    markedSet([-360 / 7, 0, 180]),
    markedSet([0, 0], { orientations: [-10, 20].map((pitchDeg) => ({ yawDeg: 5, pitchDeg })) }),
    markedSet([30], { kind: 'brir', simulated: false, sharedTail: [new Float32Array(), new Float32Array()] }),
  ])('is read back as written (%#)', async (set) => {
    const path = join(scratchFolder(), 'set.SOFA');
    await writeBrirSet(path, set);
    expect(await readBrirSet(path)).toEqual(set);
  });

  it('turns the head against the source, and lets the flags correct that', async () => {
    const path = sofaOf({ M: 3 }, { SourcePosition: ring(0, 30, 270) });
    expect(await marksIn(path)).toBe('-30,2 0,1 90,3');
    expect(await marksIn(path, { angles: 'source', clockwise: true })).toBe('-90,3 0,1 30,2');
    expect(await marksIn(path, { angles: 'head', frontDeg: 30 })).toBe('-120,3 -30,1 0,2');
  });

  it('takes Cartesian sources from where the listener stands and looks', async () => {
    const path = sofaOf(
      { M: 3 },
      {
        ListenerPosition: points('cartesian', triples('2,2,1')),
        ListenerView: points(undefined, triples('0,1,0')),
        SourcePosition: points('cartesian', triples('2,4,1 1,2,1 2,3,2')),
      },
    );
    expect(await marksIn(path)).toBe('-90,2 0,1');
  });

  it('takes yaw and pitch from a Cartesian view', async () => {
    const path = await sofaOf({ M: 2 }, { ListenerView: points('cartesian', triples('1,1,0 1,0,-1')) });
    expect((await readBrirSet(path)).orientations).toEqual([
      { yawDeg: 0, pitchDeg: -45 },
      { yawDeg: 45, pitchDeg: 0 },
    ]);
  });

  it.each([
    ['FIRE', 'MREN', [2, 3]],
    ['FIR-E', 'MRNE', [1, 4]],
  ])('gives the chosen emitter of %s', async (DataType, dimensions, expected) => {
    const values = Array.from({ length: 24 }, (_, i) => i);
    const variables = { ListenerView: ring(0, 10), 'Data.IR': { dimensions, values } };
    const path = await sofaOf({ M: 2, E: 3, N: 2 }, variables, { DataType });
    expect([...(await readBrirSet(path, { emitter: 2 })).own[0][0]]).toEqual(expected);
    await expect(readBrirSet(path, { emitter: 4 })).rejects.toThrow('from 1 to 3');
  });

  it('never mixes the sources of a file', async () => {
    const warn = vi.fn();
    const path = sofaOf(
      { M: 4 },
      { ListenerView: ring(0, 0, 10, 10), SourcePosition: ring(30, -30, -30, 30) },
    );
    expect(await marksIn(path, { warn })).toBe('0,1 10,4');
    expect(await marksIn(path, { emitter: 2 })).toBe('0,2 10,3');
    expect(warn.mock.calls.join()).toContain('first of its 2 sources');
  });

  it('knows the order of four dimensions by their sizes where the file names the other', async () => {
    const values = Array.from({ length: 12 }, (_, i) => i + 1);
    const path = await sofaOf(
      { M: 1, E: 2, N: 3 },
      { 'Data.IR': { dimensions: 'MREN', values } },
      { DataType: 'FIR-E' },
    );
    expect([...(await readBrirSet(path, { emitter: 2 })).own[0][0]]).toEqual([4, 5, 6]);
  });

  it.each([
    ['look the same way', ring(0, 0, 0, 0), '0,3 90,4'],
    ['each look their own way', ring(0, 0, 10, 10), '10,3 100,4'],
  ])('never mixes seats that %s', async (_, ListenerView, second) => {
    const warn = vi.fn();
    const path = sofaOf(
      { M: 4 },
      {
        ListenerView,
        ListenerPosition: points('cartesian', triples('0,0,1 0,0,1 0,3,1 0,3,1')),
        SourcePosition: points('cartesian', triples('4,3,1 0,1,1 4,3,1 0,1,1')),
      },
      { SOFAConventions: 'SingleRoomSRIR', RoomType: 'shoebox' },
    );
    expect((await readBrirSet(await path, { warn })).own.map(([left]) => left[0])).toEqual([2, 1]);
    expect(warn.mock.calls.join()).toContain('first of its 2 positions');
    expect(await marksIn(path, { emitter: 2 })).toBe(second);
  });

  it('keeps a head that sways as it turns in one set', async () => {
    const ListenerPosition = points('cartesian', triples('0,-0.1,0 0.1,0,0 0,0.1,0'));
    expect(await marksIn(sofaOf({ M: 3 }, { ListenerView: ring(-90, 0, 90), ListenerPosition }))).toBe(
      '-90,1 0,2 90,3',
    );
  });

  it('takes the directions of SOFA 0.4 from ListenerRotation', async () => {
    const path = sofaOf(
      { M: 3 },
      {
        ListenerPosition: points('cartesian', triples('1.2,0,0')),
        ListenerView: points(undefined, triples('-1,0,0')),
        ListenerRotation: points('din9300', triples('0,0,0 90,0,0 90,40,0')),
      },
    );
    expect(await marksIn(path)).toBe('-90,2 0,1');
  });

  it('reads elevations that run on over the head, and a default view that is called spherical', async () => {
    const path = sofaOf(
      { M: 3 },
      {
        ListenerView: points('spherical', triples('1,0,0 1,0,0 1,0,0')),
        SourcePosition: points('spherical', triples('0,360,1 0,90,1 0,180,1')),
      },
    );
    expect(await marksIn(path)).toBe('0,1 180,3');
  });

  it('takes what netCDF never wrote for zeros', async () => {
    const fill = 9.969209968386869e36;
    const path = await sofaOf(
      { M: 1, N: 2 },
      {
        'Data.IR': { dimensions: 'MRN', values: [1, fill, 2, 3] },
        'Data.Delay': { dimensions: 'IR', values: [fill, fill] },
      },
    );
    expect((await readBrirSet(path)).own[0].map((ear) => ear.join())).toEqual(['1,0', '2,3']);
  });

  it('gives HRIRs a direction for each emitter, with its own delay', async () => {
    const path = await sofaOf(
      { M: 1, E: 3 },
      {
        EmitterPosition: points('spherical', triples('0,0,1 90,0,1 0,45,1'), 'ECI'),
        'Data.IR': { dimensions: 'MRNE', values: [1, 2, 3, 4, 5, 6] },
        'Data.Delay': { dimensions: 'MRE', values: [0, 0, 0, 0, 1, 0] },
      },
      { SOFAConventions: 'FreeFieldHRIR', DataType: 'FIR-E' },
    );
    const { directions, responses } = await readHrirSet(path);
    expect(directions.map((each) => Object.values(each).map(Math.round).join())).toEqual([
      '0,0',
      '90,0',
      '0,45',
    ]);
    expect(responses.map((ears) => ears.join(' '))).toEqual(['1,0 4,0', '2,0 0,5', '3,0 6,0']);
  });

  it('gives the chosen measurement of an array, whose positions may be in centimetres', async () => {
    const values = triples('3,3,3 3,-3,-3 -3,3,-3 -3,-3,3').flat();
    const attributes = { Type: 'cartesian', Units: 'cm' };
    const path = await sofaOf(
      { M: 3, R: 4 },
      { ReceiverPosition: { dimensions: 'RCI', values, attributes } },
    );
    const { channels, layout } = await readArray(path, { measurement: 3 });
    expect(channels.join()).toBe('3,3,3,3');
    expect(layout.radiusM).toBeCloseTo(0.03 * Math.sqrt(3), 9);
    await expect(readArray(path, { measurement: 4 })).rejects.toThrow('from 1 to 3');
  });

  it('applies whole delays exactly', async () => {
    const path = await sofaOf({ M: 1 }, { 'Data.Delay': { dimensions: 'IR', values: [1, 3] } });
    expect((await readBrirSet(path)).own[0].map((ear) => ear.join())).toEqual(['0,1,0,0', '0,0,0,1']);
  });

  it('applies a fractional delay at even gain up to 20 kHz', async () => {
    const path = await sofaOf({ M: 1 }, { 'Data.Delay': { dimensions: 'IR', values: [0, 0.4] } });
    const [left, right] = (await readBrirSet(path)).own[0];
    for (const hz of [100, 8000, 20000]) {
      const phase = (n) => (2 * Math.PI * hz * (n - left.indexOf(1) - 0.4)) / 48000;
      expect(right.reduce((sum, x, n) => sum + x * Math.cos(phase(n)), 0)).toBeCloseTo(1, 3);
      expect(right.reduce((sum, x, n) => sum + x * Math.sin(phase(n)), 0)).toBeCloseTo(0, 3);
    }
  });

  it.each([
    [{ 'Data.IR': { dimensions: 'MRN', values: [1, 1, 1, NaN] } }, 'measurement 2 is NaN'],
    [{ 'Data.Delay': { dimensions: 'IR', values: [0, 1e12] } }, 'Data.Delay'],
    [{ 'Data.SamplingRate': { dimensions: 'M', values: [48000, 44100] } }, 'differ in sample rate'],
    [{ ListenerView: points('cartesian', triples('1,0,0 0,1,0 0,0,1'), 'CC') }, '3 entries for 2'],
  ])('is refused (%#)', async (variables, cause) => {
    await expect(marksIn(sofaOf({ M: 2 }, { SourcePosition: ring(0, 5), ...variables }))).rejects.toThrow(
      cause,
    );
  });

  it('is refused when cut short, and the next is read', async () => {
    const path = await sofaOf({ M: 1 }, {});
    const cut = fileOf('cut.sofa', readFileSync(path).subarray(0, 2000));
    await expect(readBrirSet(cut)).rejects.toThrow('cut.sofa: The SOFA file is damaged');
    expect(await marksIn(path)).toBe('0,1');
  });
});
