import { describe, expect, it } from 'vitest';
import { energyOf } from '../levels/level.js';
import { errorDb, pulseRoom, recorded, throughLoudspeaker } from '../testing/measurement.js';
import { measureRig } from '../testing/rig.js';
import {
  colouredSweep,
  cutOut,
  deconvolve,
  exponentialSweep,
  findExtents,
  largestExtents,
  measureResponse,
  planSchedule,
  scheduledSweeps,
} from './index.js';

const NO_GUARDS = { itdS: 0, fadeS: 0 };
const argMax = (samples) => samples.reduce((best, value, i) => (value > samples[best] ? i : best), 0);

describe('the schedule of eight sources', () => {
  const dry = {
    sampleRateHz: 48000,
    delaysS: Array(8).fill(0),
    durationS: 1.5,
    fromHz: 50,
    toHz: 20000,
    decayS: 0.1,
    harmonicDecayS: 0.05,
    harmonics: 5,
    ...NO_GUARDS,
  };
  const toMs = (values) => values.map((value) => Math.round(1000 * value));

  it('has the times of the formulas', () => {
    const three = planSchedule({ ...dry, groupSize: 3 });
    expect(toMs([three.sequentialS, three.durationS, three.totalS])).toEqual([12800, 2161, 4122]);
    for (const [i, startMs] of [0, 100, 200, 880, 980, 1080, 1761, 1861].entries())
      expect(Math.abs(three.startFrames[i] / 48 - startMs)).toBeLessThan(1);
  });

  it('is the fastest or the cleanest', () => {
    const [fastest, cleanest] = ['fastest', 'cleanest'].map((goal) => planSchedule({ ...dry, goal }));
    expect([fastest.groupSize, cleanest.groupSize, cleanest.method]).toEqual([2, 8, 'interleaving']);
    expect(toMs([fastest.totalS, cleanest.durationS, cleanest.totalS])).toEqual([3509, 6483, 7283]);
    const live = planSchedule({ ...dry, decayS: 0.5, harmonicDecayS: 0.25, goal: 'cleanest' });
    expect([live.groupSize, ...toMs([live.sequentialS, live.totalS])]).toEqual([2, 16000, 15707]);
    expect(live.snrGainDb).toBeCloseTo(6.4, 1);
  });

  it('is one source after another where nothing is faster', () => {
    const hall = planSchedule({ ...dry, decayS: 3, harmonicDecayS: 2 });
    expect([hall.method, hall.speedUp, hall.totalS]).toEqual(['sequential', 1, 36]);
  });
});

describe('four sources at unequal distances', () => {
  const RATE = 16000;
  const setup = { sampleRateHz: RATE, fromHz: 50, toHz: 7000, durationS: 1, gapS: 0.3, levelDb: -6.02 };
  const delays = [50, 120, 80, 200];
  const itds = [6, -8, 0, 4];
  const rooms = delays.map((delay, i) =>
    [-1, 1].map((side) => pulseRoom(delay + (side * itds[i]) / 2, RATE)),
  );
  const request = {
    ...setup,
    delaysS: delays.map((delay) => delay / RATE),
    decayS: 0.12,
    harmonicDecayS: 0.12,
    harmonics: 3,
  };

  /** Each source's error against its single measurement with the same sweep and window, in the left ear. */
  function errors(schedule, sweep, windows = schedule, ears = 1) {
    const heard = rooms.map((pair) => pair.slice(0, ears));
    const loud = throughLoudspeaker(sweep);
    const joint = cutOut(deconvolve(recorded(scheduledSweeps(loud, schedule), heard), sweep), windows);
    const errorsDb = joint.map(({ response }, i) => {
      const alone = { ...windows, startFrames: [0], delayFrames: [delays[i]] };
      const [single] = cutOut(deconvolve(recorded(loud, [heard[i]]), sweep), alone);
      return errorDb(response.channels[0], single.response.channels[0], RATE, [120, 6000]);
    });
    return { joint, errorsDb };
  }
  function exponential(changes) {
    const schedule = planSchedule({ ...request, ...NO_GUARDS, ...changes });
    const windows = { ...schedule, fadeS: 0.015, decayFrames: 0.105 * RATE };
    return errors(schedule, exponentialSweep({ ...setup, durationS: schedule.durationS }), windows).errorsDb;
  }

  it('come back as if measured alone when overlapped, unless a harmonic is overlooked', () => {
    const [right, wrong] = [3, 2].map((harmonics) => exponential({ groupSize: 1, harmonics }));
    expect(Math.max(...right)).toBeLessThan(-70);
    for (const i of [0, 1, 2]) expect(wrong[i] - right[i]).toBeGreaterThan(20);
  });

  it.each([2, 4])('come back as if measured alone in groups of %i', (groupSize) => {
    expect(Math.max(...exponential({ groupSize }))).toBeLessThan(-48);
  });

  it('keep their delays and interaural time differences', () => {
    const schedule = planSchedule({ ...request, groupSize: 2 });
    const sweep = exponentialSweep({ ...setup, durationS: schedule.durationS });
    const joint = cutOut(deconvolve(recorded(scheduledSweeps(sweep, schedule), rooms), sweep), schedule);
    expect(joint.map(({ response }) => response.channels.map(argMax))).toEqual(
      delays.map((delay, i) => [delay - itds[i] / 2, delay + itds[i] / 2]),
    );
  });

  it('overlap with a coloured sweep by the lead that their single measurements show', () => {
    const sweep = colouredSweep({ ...setup, toHz: 6500, highShelf: { hz: 2000, gainDb: 10 } });
    const loud = throughLoudspeaker(sweep);
    const found = rooms.map(([left]) =>
      findExtents(measureResponse(recorded(loud, [[left]], { noiseRms: 3e-4 }), sweep)),
    );
    expect(found.every(({ isColoured }) => isColoured)).toBe(true);
    const coloured = { ...request, ...largestExtents(found), isColoured: true };
    const schedule = planSchedule(coloured);
    expect([schedule.method, schedule.durationS]).toEqual(['overlapping', 1]);
    const [right, wrong] = [schedule, planSchedule({ ...coloured, distortionLeadS: 0.02 })].map((each) =>
      Math.max(...errors(each, sweep).errorsDb),
    );
    expect(right).toBeLessThan(-60);
    expect(wrong).toBeGreaterThan(-45);
  });
});

it('measures 22 loudspeakers with short responses four times faster, with no more noise', () => {
  const { schedule, singlesDb, jointDb } = measureRig({
    sampleRateHz: 16000,
    sources: 22,
    t60S: 0.06,
    durationS: 1.5,
  });
  expect(schedule.method).toBe('mesm');
  expect(schedule.speedUp).toBeGreaterThan(4);
  expect(energyOf(jointDb.map((each) => 10 ** (each / 20)))).toBeLessThan(
    energyOf(singlesDb.map((each) => 10 ** (each / 20))),
  );
  expect(Math.max(...jointDb)).toBeLessThan(-40);
});
