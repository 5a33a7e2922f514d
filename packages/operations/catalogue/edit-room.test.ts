import { describe, expect, it } from 'vitest';
import { analyzeRoom, responseAt } from '#dsp';
import { decodeRoom, encodeRoom } from '#formats';
import { energy, levelDb, octave, t30 } from '../../dsp/testing/criteria.js';
import { decayingPair, ONSET } from '../../dsp/testing/rooms.js';
import { runOperation } from '../run-operation.js';
import { editRoom } from './edit-room.js';
import { synthesize } from './synthesize.js';

const RATE = 8000;
const DIRECT_END = ONSET + 0.003 * RATE;
const context = { sampleRateHz: RATE, progress() {}, warn() {} };
const measured = decayingPair({ rateHz: RATE, decayS: 0.3 }).map((ear) => ear.slice(0, 2900));
const roomOf = (diffuse) => analyzeRoom(measured, RATE, { origin: 'brir', diffuse });
const edited = (room, changes) => decodeRoom(encodeRoom(runOperation(editRoom, { room }, changes, context)));
const heard = (room) =>
  responseAt(runOperation(synthesize, { room }, { model: 'full', yawStepDeg: 360 }, context), 0);
const decayS = (pair) => {
  const [a, b] = [500, 1000].map((hz) =>
    t30(
      pair.map((ear) => octave(ear, hz, RATE)),
      RATE,
    ),
  );
  return (a + b) / 2;
};
const ratioDb = (pair) => {
  const [direct, rest] = [[0, DIRECT_END], [DIRECT_END]].map(
    (span) => energy(pair[0].subarray(...span)) + energy(pair[1].subarray(...span)),
  );
  return 10 * Math.log10(direct / rest);
};

describe.each(['refined', 'published'])('a room in the %s form', (diffuse) => {
  const room = roomOf(diffuse);

  it.each([0.2, 0.7])('gets a decay time of %s s, and keeps its direct sound', (decayTimeS) => {
    const made = heard(edited(room, { decayTimeS }));
    expect(Math.abs(decayS(made) / decayTimeS - 1)).toBeLessThan(0.04);
    const [direct, wanted] = [made, measured].map(([left]) => levelDb(left.subarray(0, DIRECT_END)));
    expect(Math.abs(direct - wanted)).toBeLessThan(1);
  });

  it('gets a direct-to-reverberant ratio, and keeps its decay time', () => {
    const made = heard(edited(room, { drrDb: 3 }));
    expect(Math.abs(ratioDb(made) - 3)).toBeLessThan(0.5);
    expect(Math.abs(decayS(made) / 0.3 - 1)).toBeLessThan(0.06);
  });
});

it('keeps the strongest reflections in their order', () => {
  const room = roomOf('refined');
  const listed = [-20, -9, -30, -6].map((level, i) => ({
    ...room.reflections[0],
    timeMs: 10 * (i + 1),
    levelDb: level,
  }));
  const { reflections } = edited(
    { ...room, reflections: [...room.reflections, ...listed] },
    { reflections: 2 },
  );
  expect(reflections.map(({ timeMs }) => timeMs)).toEqual([0, 20, 40]);
});

it('refuses no change, and one out of reach', () => {
  const room = roomOf('refined');
  expect(() => edited(room, {})).toThrow('No change is named');
  expect(() => edited(room, { decayTimeS: 15 })).toThrow('factor of 10');
});
