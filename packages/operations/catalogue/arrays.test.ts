import { expect, it } from 'vitest';
import { angleBetweenDeg, roomCriteria, responseAt } from '#dsp';
import { readArray, readHrirSet } from '#formats';
import { describeWithReferenceData, referenceData } from '../../../tests/support/reference-data.js';
import { planeWaveArray } from '../../dsp/testing/arrays.js';
import { findOperation, runOperation } from '../index.js';

const run = (name, inputs, parameters, warn = () => {}) =>
  runOperation(findOperation(name), inputs, parameters, { sampleRateHz: 16000, progress() {}, warn });
const level = (azimuthDeg) => ({ azimuthDeg, elevationDeg: 0 });

it('names an anechoic, a clipped and a flat array', () => {
  const array = planeWaveArray([{ timeMs: 0, levelDb: 0, ...level(0) }], { sphere: 'rigid', count: 32 });
  const warnings = [];
  expect(run('analyze', { array }, {}, (text) => warnings.push(text)).reflections).toHaveLength(1);
  expect(warnings).toEqual([expect.stringContaining('anechoic')]);
  const channels = array.channels.map((channel) =>
    channel.map((sample) => Math.max(-0.05, Math.min(0.05, sample))),
  );
  expect(() => run('derive', { array: { ...array, channels } })).toThrow('is clipped');
  const directions = channels.map((_, i) => level(11.25 * i));
  expect(() => run('analyze', { array: { ...array, layout: { ...array.layout, directions } } })).toThrow(
    'in a plane',
  );
});

describeWithReferenceData('measured arrays', () => {
  it('finds the four loudspeakers in an anechoic chamber, and nothing else', async () => {
    const [file, grid] = ['irs.wav', 'grid.csv'].map((name) => referenceData('array/sofia_a3', name));
    const { reflections } = run('analyze', {
      array: await readArray(file, { grid, radiusM: 0.0875, sphere: 'rigid' }),
    });
    expect(reflections).toHaveLength(4);
    [45, 15, 345, 315].forEach((azimuthDeg, i) => {
      expect(angleBetweenDeg(reflections[i], level(azimuthDeg))).toBeLessThan(5);
      expect(Math.abs(reflections[i].timeMs - 16 * i)).toBeLessThan(0.6);
    });
  });

  it("finds a control room's loudspeaker, and models the room within the JNDs of its derived reference", async () => {
    const array = await readArray(referenceData('array/wdr_cr1/DRIR_CR1_VSA_50RS_L.sofa'));
    const hrirs = await readHrirSet(referenceData('hrir/ku100/HRIR_L2702.sofa'));
    const reference = run('derive', { array, hrirs }, { yawStepDeg: 360 });
    expect(reference.kind).toBe('derived');
    // The sphere's own microphones are shaded otherwise than a dummy head's far ear.
    for (const [inputs, ear] of [
      [{ array }, 'left'],
      [{ array, hrirs }, 'right'],
    ]) {
      const room = run('analyze', inputs, { untilMs: 80 });
      expect(Math.abs(room.reflections[0].azimuthDeg - 36)).toBeLessThan(5);
      const model = run('synthesize', { room, hrirs }, { model: 'array', yawStepDeg: 360 });
      const [a, b] = [reference, model].map((set) =>
        roomCriteria(responseAt(set, 0), 48000, { ear }).bands.filter(({ hz }) => hz >= 125 && hz <= 8000),
      );
      const mean = (difference) =>
        a.reduce((sum, band, i) => sum + Math.abs(difference(band, b[i])), 0) / a.length;
      expect(mean((x, y) => y.t30 / x.t30 - 1)).toBeLessThan(0.04);
      expect(mean((x, y) => y.c80 - x.c80)).toBeLessThan(1);
    }
  });
});
