import { expect, it } from 'vitest';
import { angleBetweenDeg, directionOf, seenFromHead, unitVector } from '../datasets/direction.js';
import { legendreValues } from '../fitting/legendre.js';
import { energyOf, powerToDb } from '../levels/level.js';
import { Shoebox } from '../simulation/shoebox.js';
import { simulateArray } from '../simulation/simulate-array.js';
import { simulateRoom } from '../simulation/simulate-room.js';
import { RealFft } from '../spectra/fft.js';
import { dot } from '../spectra/vectors.js';
import { sphereHead } from '../synthesis/head.js';
import { planeWaveArray, RATE_HZ } from '../testing/arrays.js';
import { binauralSet } from './binaural.js';
import { harmonicFit } from './harmonic-fit.js';
import { evenPoints, harmonicsAt } from './harmonics.js';
import { modeStrengths } from './mode-strength.js';
import { findReflections } from './reflections.js';

const options = {
  order: 7,
  gainLimitDb: 18,
  reflections: 60,
  untilMs: 200,
  thresholdDb: -30,
  maskDb: -18,
  filters: 'beam',
};
const wave = (timeMs, azimuthDeg, elevationDeg, levelDb) => ({ timeMs, azimuthDeg, elevationDeg, levelDb });

it('has harmonics that obey the addition theorem, with y, z and x as the first order', () => {
  const [a, b] = [unitVector(wave(0, 40, 25)), unitVector(wave(0, -115, -60))];
  const legendre = legendreValues(dot(a, b), 15);
  const sum = legendre.reduce((total, value, n) => total + (2 * n + 1) * value, 0);
  expect(dot(harmonicsAt(a, 15), harmonicsAt(b, 15))).toBeCloseTo(sum, 10);
  [a[1], a[2], a[0]].forEach((value, i) =>
    expect(harmonicsAt(a, 1)[i + 1]).toBeCloseTo(Math.sqrt(3) * value, 12),
  );
});

it.each([0.01, Math.PI, 4.4934, 25])(
  'sums the modes of an open sphere to the plane wave, at kr = %d',
  (kr) => {
    const legendre = legendreValues(0.3, 50);
    const sum = (part) =>
      modeStrengths('open', kr, 50).reduce((total, b, n) => total + (2 * n + 1) * b[part] * legendre[n], 0);
    expect(
      [sum('re') - Math.cos(0.3 * kr), sum('im') - Math.sin(0.3 * kr)].map(Math.abs).every((e) => e < 1e-9),
    ).toBe(true);
  },
);

it('computes weights that integrate z^4 on an uneven grid, and finds no order on a ring', () => {
  const points = [...evenPoints(60), ...evenPoints(90).slice(0, 20)];
  expect(
    dot(
      harmonicFit(points, 5).rows[0],
      points.map(([, , z]) => z ** 4),
    ),
  ).toBeCloseTo(1 / 5, 10);
  expect(
    harmonicFit(
      Array.from({ length: 16 }, (_, i) => unitVector(wave(0, 22.5 * i, 0))),
      2,
    ).order,
  ).toBe(0);
});

it.each([
  { sphere: 'rigid', count: 86 },
  { sphere: 'rigid', count: 32 },
  { sphere: 'open', count: 110, radiusM: 0.1 },
  { sphere: 'cardioid', count: 50, radiusM: 0.25 },
])(
  'finds plane waves, two of them at once, with $count microphones on a sphere that is $sphere',
  (layout) => {
    const waves = [
      wave(0, 20, 0, 0),
      wave(4, 25, -50, -4),
      wave(13, 100, 10, -9),
      wave(13, -100, 10, -11),
      wave(31, 180, 80, -22),
    ];
    const found = findReflections(planeWaveArray(waves, layout), options);
    expect(found).toHaveLength(waves.length);
    for (const each of waves) {
      const match = found.find(
        (other) => angleBetweenDeg(each, other) < 3 && Math.abs(each.timeMs - other.timeMs) < 0.4,
      );
      expect(Math.abs(match.levelDb - each.levelDb)).toBeLessThan(1.5);
    }
  },
);

it("reads a reflection's spectrum from the beam, and from the nearest microphone", () => {
  const layout = { sphere: 'rigid', count: 86 };
  const array = planeWaveArray([wave(0, 0, 0, 0)], layout);
  // The mean of two neighbouring frames has the gain cos(pi f / rate).
  planeWaveArray([wave(20, 70, 20, -6)], layout).channels.forEach((channel, q) =>
    channel.forEach((sample, i) => (array.channels[q][i] += (sample + (channel[i - 1] ?? 0)) / 2)),
  );
  for (const filters of ['beam', 'microphone']) {
    const [, { levelDb, spectrumDb }] = findReflections(array, { ...options, filters });
    expect(levelDb + spectrumDb[4]).toBeCloseTo(-6, 0);
    expect(Math.abs(levelDb + spectrumDb[7] + 9.5)).toBeLessThan(1);
  }
});

const rooms = [
  { lengthM: 5.2, widthM: 4.1, heightM: 2.8, decayTimeS: 0.35, distanceM: 1.5, source: 'omnidirectional' },
  { lengthM: 17.2, widthM: 12.5, heightM: 5.8, decayTimeS: 0.6, distanceM: 4, source: 'omnidirectional' },
];
const simulation = { sampleRateHz: 24000, microphones: 86, seed: 1, yawStepDeg: 180 };
const arrays = rooms.map((room) => simulateArray(room, simulation));

it.each([0, 1])('finds all six first-order reflections of simulated shoebox %d', (index) => {
  const { images } = new Shoebox(rooms[index]);
  const found = findReflections(arrays[index], options);
  const isFound = ({ distanceM, direction }) =>
    found.some(
      (each) =>
        Math.abs(each.timeMs - (distanceM - images[0].distanceM) / 0.343) < 0.6 &&
        angleBetweenDeg(each, directionOf(direction)) < 5,
    );
  expect(images.filter(({ bounces }) => bounces <= 1).map(isFound)).toEqual(new Array(7).fill(true));
});

function octavesDb(samples, rateHz, centresHz) {
  const fft = RealFft.of(16384);
  const { re, im } = fft.forward(samples);
  return centresHz.map((hz) => {
    const [from, to] = [hz / Math.SQRT2, hz * Math.SQRT2].map((edge) =>
      Math.round((edge * fft.size) / rateHz),
    );
    return powerToDb(energyOf(re, from, to) + energyOf(im, from, to));
  });
}

it.each([
  [0, 0],
  [70, 0],
  [-130, 30],
])("derives the head's own response to a plane wave, at yaw %d and pitch %d", (yawDeg, pitchDeg) => {
  const source = wave(0, 35, 20, 0);
  const head = { yawDeg, pitchDeg };
  const set = binauralSet(planeWaveArray([source], { sphere: 'rigid', count: 110 }), [head], {
    order: 7,
    gainLimitDb: 40,
  });
  const fft = RealFft.of(2048);
  sphereHead(
    RATE_HZ,
    2048,
  )(seenFromHead(source, head)).forEach((spectrum, side) => {
    const taps = fft.inverse(spectrum);
    const wanted = taps.map((_, i) => taps.at(i - RATE_HZ / 100));
    const levels = (samples) => octavesDb(samples, RATE_HZ, [250, 500, 1000, 2000, 4000]);
    const errors = levels(wanted.map((value, i) => value - set.own[0][side][i]));
    levels(set.own[0][side]).forEach((levelDb, band) => {
      expect(Math.abs(levelDb - levels(wanted)[band])).toBeLessThan(1);
      if (band < 3) expect(errors[band] - levelDb).toBeLessThan(-20);
    });
  });
});

it('gives a derived reverberation the level of the simulated one, above the aliasing frequency too', () => {
  const [derived] = binauralSet(arrays[1], [{ yawDeg: 0, pitchDeg: 0 }], options).own;
  const [direct] = simulateRoom(rooms[1], simulation).own;
  const levels = (pair) => octavesDb(pair[0].subarray(2400), 24000, [1000, 2000, 4000, 7000]);
  levels(derived).forEach((levelDb, band) =>
    expect(Math.abs(levelDb - levels(direct)[band])).toBeLessThan(1.2),
  );
});
