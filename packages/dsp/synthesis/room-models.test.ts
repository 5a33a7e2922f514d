import { describe, expect, it } from 'vitest';
import { InputError } from '#base';
import { responseAt, responseLength } from '../datasets/brir-set.js';
import { countNumbers } from '../datasets/room.js';
import { peakOf } from '../levels/level.js';
import { onsetFrame } from '../rooms/onset.js';
import { correlation, levelDb, octave, t30 } from '../testing/criteria.js';
import { decayingPair, ONSET, setOf } from '../testing/rooms.js';
import { impulse, largestDifference, noise, responseAtHz } from '../testing/signals.js';
import { analyzeRoom } from './analyze-room.js';
import { FRONT } from './directional.js';
import { lateModel } from './models.js';
import { orientationGrid } from '../datasets/orientation-grid.js';
import { earlyModel, fullModel } from './room-models.js';

const RATE = 16000;
const FRAMES = 0.8 * RATE;
const OCTAVES_HZ = [250, 500, 1000, 2000, 4000];
const at = (timeMs) => ONSET + (timeMs * RATE) / 1000;
const pairOf = (changes) =>
  decayingPair({ rateHz: RATE, decayS: 0.5, ...changes }).map((ear) => ear.slice(0, FRAMES));
const roomOf = (pair, changes) => analyzeRoom(pair, RATE, { origin: 'brir', ...changes });
const options = { components: 'both', seed: 1 };
const heard = (room, orientation = FRONT, changes = {}) =>
  responseAt(fullModel(room, [orientation], { ...options, ...changes }), 0);
const between = (pair, fromMs, toMs) => pair.map((ear) => ear.subarray(at(fromMs), toMs && at(toMs)));
/** Of the right ear after the left, from the phase at 400 Hz. */
function delayUs(pair) {
  const [left, right] = pair.map((ear) => responseAtHz(ear, 400, RATE));
  const phase = Math.atan2(left.im * right.re - left.re * right.im, left.re * right.re + left.im * right.im);
  return (1e6 * phase) / (2 * Math.PI * 400);
}
/** The largest over octaves and ears. */
const levelErrorDb = (made, wanted) =>
  Math.max(
    ...OCTAVES_HZ.flatMap((hz) =>
      [0, 1].map((side) =>
        Math.abs(levelDb(octave(made[side], hz, RATE)) - levelDb(octave(wanted[side], hz, RATE))),
      ),
    ),
  );

const measured = pairOf({ coherence: 0.6, rightGain: 0.5 });
const room = roomOf(measured);
const brief = roomOf(measured.map((ear) => ear.slice(0, at(250))));

describe('the full model', () => {
  it.each([
    ['refined', 0.5],
    ['published', 1.5],
  ])('keeps decay time, coherence, levels and onset in the %s form', (diffuse, toleranceDb) => {
    const made = heard(roomOf(measured, { diffuse }));
    expect([made[0].length, onsetFrame(made)]).toEqual([FRAMES, ONSET]);
    expect(t30(between(made, 5), RATE) / 0.5).toBeCloseTo(1, 1);
    expect(correlation(...between(made, 80))).toBeCloseTo(0.6, 1);
    expect(levelErrorDb(made, measured)).toBeLessThan(toleranceDb);
  });

  it('needs at most 2,000 numbers at any rate, and 341 or 101 for the published diffuse sound', () => {
    expect(countNumbers(room)).toBeLessThanOrEqual(2000);
    expect(
      countNumbers(analyzeRoom(pairOf({ rateHz: 96000, decayS: 0.1 }), 96000, { origin: 'brir' })),
    ).toBeLessThanOrEqual(2000);
    const counts = [32, 8].map((bands) =>
      countNumbers(roomOf(measured, { diffuse: 'published', bands }).diffuse),
    );
    expect(counts).toEqual([341, 101]);
  });

  it('leaves out the noise floor', () => {
    const noisy = pairOf({ floor: 1e-4 });
    const made = heard(roomOf(noisy));
    expect(t30(between(made, 5), RATE) / 0.5).toBeCloseTo(1, 1);
    expect(levelDb(between(made, 650)[0])).toBeLessThan(levelDb(between(noisy, 650)[0]) - 20);
  });

  it('keeps the end of a decay that was cut short', () => {
    const cut = pairOf({ decayS: 3 }).map((ear) => ear.slice(0, at(400)));
    expect(levelErrorDb(between(heard(roomOf(cut)), 250), between(cut, 250))).toBeLessThan(1.5);
  });

  it('keeps an echo within the direct sound', () => {
    const echoed = pairOf().map((ear) => ear.map((sample, i) => (i === at(2) ? 0.5 : sample)));
    const [made, wanted] = [heard(roomOf(echoed)), echoed].map(([left]) =>
      levelDb(
        octave(
          Float32Array.from(left, (sample, i) => (i >= at(1.3) && i < at(2.6) ? sample : 0)),
          4000,
          RATE,
        ),
      ),
    );
    expect(Math.abs(made - wanted)).toBeLessThan(2);
  });

  it('gives the same samples for the same seed only', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => heard(brief, FRONT, { seed }));
    expect(largestDifference(first[1], again[1])).toBe(0);
    expect(Math.abs(correlation(between(first, 80)[0], between(other, 80)[0]))).toBeLessThan(0.2);
  });

  it('reports its progress in rising steps', () => {
    const shares = [];
    fullModel(brief, orientationGrid(30), { ...options, progress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0] < 0.2, shares.at(-1) > 0.9]).toEqual([true, true]);
  });
});

describe('a turning head', () => {
  // This form is the quickest to make, and has the same directional part.
  const quick = { diffuse: 'published', bands: 8 };
  const even = roomOf(pairOf(), quick);
  /** A sphere's delay in the bass is 3 r sin(azimuth) / c (Kuhn, 1977). */
  const SIDE_US = (3e6 * 0.0875) / 343;
  const withArrival = (each, arrival) => ({
    ...each,
    reflections: [...each.reflections, { timeMs: 20, levelDb: -20, ...arrival }],
  });
  const directionalOf = (each, orientations, hrirs) =>
    fullModel(each, orientations, { ...options, components: 'directional', hrirs }).own;

  it('hears the source on the right when it turns left', () => {
    const [left, right] = directionalOf(
      even,
      [90, -30].map((yawDeg) => ({ yawDeg, pitchDeg: 0 })),
    );
    expect(Math.abs(delayUs(left) / -SIDE_US - 1)).toBeLessThan(0.1);
    expect(Math.abs(delayUs(right) / (SIDE_US / 2) - 1)).toBeLessThan(0.1);
  });

  it('finds a source that is off the axis, and centres it by facing it', () => {
    const oblique = roomOf(heard(even, { yawDeg: -40, pitchDeg: 0 }), quick);
    const { azimuthDeg } = oblique.reflections[0];
    expect(Math.abs(azimuthDeg - 40)).toBeLessThan(5);
    const [facing] = directionalOf(oblique, [{ yawDeg: azimuthDeg, pitchDeg: 0 }]);
    expect(Math.abs(delayUs(facing))).toBeLessThan(10);
  });

  it('hears a reflection at its time, level and side', () => {
    const reflected = withArrival(even, { azimuthDeg: 90, elevationDeg: 0 });
    const [front, facing] = directionalOf(reflected, [FRONT, { yawDeg: 90, pitchDeg: 0 }]);
    expect(Math.abs(delayUs(between(front, 18, 30)) / SIDE_US - 1)).toBeLessThan(0.15);
    const [echo, direct] = [between(facing, 18, 30)[0], between(front, -2, 10)[0]];
    expect(Math.abs(levelDb(echo) - levelDb(direct) + 20)).toBeLessThan(1.5);
    expect(Math.abs(onsetFrame([echo, echo]) - onsetFrame([direct, direct]))).toBeLessThanOrEqual(1);
  });

  it("takes the reflections' energy out of the diffuse sound", () => {
    const made = heard(withArrival(roomOf(pairOf()), { azimuthDeg: 0, elevationDeg: 0 }));
    expect(levelErrorDb(between(made, 10, 80), between(pairOf(), 10, 80))).toBeLessThan(1.5);
  });

  /** Heads whose responses are one impulse, of a gain that depends on the direction. */
  const headOf = (directions, responseOf) => ({
    sampleRateHz: 48000,
    directions: directions.map(([azimuthDeg, elevationDeg]) => ({ azimuthDeg, elevationDeg })),
    responses: directions.map((direction) => [0, 1].map(() => responseOf(...direction))),
  });

  it('hears the source from below when it looks up, between the directions of a set at another rate', () => {
    const head = headOf(
      [-40, 0, 40].map((elevationDeg) => [0, elevationDeg]),
      (_, elevationDeg) => impulse(256, 60, 1 + elevationDeg / 80),
    );
    const pitches = [0, 40, -40, 20].map((pitchDeg) => ({ yawDeg: 0, pitchDeg }));
    const [level, ...others] = directionalOf(even, pitches, head).map(
      ([left]) => responseAtHz(left, 1000, RATE).levelDb,
    );
    const [up, down, half] = others.map((each) => 10 ** ((each - level) / 20));
    expect(up).toBeCloseTo(0.5, 2);
    expect(down).toBeCloseTo(1.5, 2);
    expect(Math.abs(half - 0.75)).toBeLessThan(0.06);
  });

  it("does not turn the filling of a head's frontal notch into a peak at the side", () => {
    // Two impulses four frames apart cancel at 6 kHz.
    const head = headOf(
      [0, 90, 180, 270].map((azimuthDeg) => [azimuthDeg, 0]),
      (azimuthDeg) => (azimuthDeg === 0 ? impulse(256, 60, 0.5).fill(0.45, 64, 65) : impulse(256, 60)),
    );
    const wide = analyzeRoom(pairOf({ rateHz: 32000, decayS: 0.3 }), 32000, { origin: 'brir', ...quick });
    const [[side]] = directionalOf(wide, [{ yawDeg: 90, pitchDeg: 0 }], head);
    const [notch, below] = [6200, 4000].map((hz) => responseAtHz(side, hz, 32000).levelDb);
    expect(notch - below).toBeLessThan(4);
  });

  it('takes any yaw step at each pitch, the front first', () => {
    const grid = orientationGrid(7, 20, 10);
    expect([grid.length, grid[0].yawDeg, Math.abs(grid[0].pitchDeg)]).toEqual([52 * 5, 0, 0]);
    expect(new Set(grid.map(({ pitchDeg }) => pitchDeg + 0))).toEqual(new Set([-20, -10, 0, 10, 20]));
  });
});

describe('a part of a measurement', () => {
  const set = setOf([measured, pairOf({ seed: 2 })], RATE);

  it.each(['directional', 'diffuse', 'both'])(
    'follows an early model with the components %s',
    (components) => {
      const made = earlyModel(room, set, { components, seed: 1, mixingTimeMs: 60 });
      expect(responseLength(made)).toBe(FRAMES);
      const [front, turned] = [0, 1].map((index) => responseAt(made, index));
      expect(largestDifference(between(turned, 63)[0], between(set.own[1], 63)[0])).toBe(0);
      const [early, wanted] = [front, measured].map((pair) => between(pair, 10, 60));
      // Without reflections in the room, the directional part is the direct sound alone.
      const lossDb = levelDb(wanted[0]) - levelDb(early[0]);
      expect([lossDb > 15, levelErrorDb(early, wanted) < 1.5]).toEqual([
        components === 'directional',
        components !== 'directional',
      ]);
    },
  );

  it('precedes a refined tail', () => {
    const made = lateModel(set, {
      diffuse: 'refined',
      mixingTimeMs: 40,
      bands: 32,
      coherence: true,
      seed: 1,
    });
    expect(largestDifference(made.own[1][0].subarray(0, at(40)), set.own[1][0].subarray(0, at(40)))).toBe(0);
    const [tail, wanted] = [responseAt(made, 0), measured].map((pair) => between(pair, 45));
    expect(levelErrorDb(tail, wanted)).toBeLessThan(1);
    expect(Math.abs(correlation(tail[0], wanted[0]))).toBeLessThan(0.2);
    expect(correlation(...tail)).toBeCloseTo(0.6, 1);
  });
});

describe('the analysis', () => {
  const both = (change) => measured.map(change);

  it.each([
    ['silent', both((ear) => ear.map(() => 0))],
    ['right ear is silent', both((ear, side) => ear.map((sample) => sample * (1 - side)))],
    ['clipped', both((ear) => ear.map((sample) => Math.max(-0.02, Math.min(0.02, sample))))],
    ['anechoic', both(() => impulse(RATE, ONSET))],
    ['or noise', both((_, side) => noise(RATE, side))],
    ['not numbers', both((ear) => ear.with(900, NaN))],
    ['60 s', both((ear) => Float32Array.from({ length: 61 * RATE }, (_, i) => ear[i] ?? 0))],
  ])('names the cause: %s', (cause, pair) => {
    expect(() => roomOf(pair)).toThrow(InputError);
    expect(() => roomOf(pair)).toThrow(cause);
  });

  it.each([
    ['one echo', both(() => impulse(RATE / 4, ONSET).fill(0.3, at(30), at(30) + 1))],
    ['a response of 100 ms from its first frame', between(pairOf({ decayS: 0.2 }), 0, 100)],
    ['a very faint response', both((ear) => ear.slice(0, 4000).map((sample) => 1e-8 * sample))],
  ])('keeps the energy of %s', (_, pair) => {
    const made = heard(roomOf(pair));
    expect(peakOf(made)).toBeLessThan(Infinity);
    expect(Math.abs(levelDb(made[0]) - levelDb(pair[0]))).toBeLessThan(1);
  });
});
