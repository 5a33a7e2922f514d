import { describe, expect, it } from 'vitest';
import { gathered, sourceOf } from '../datasets/signal-blocks.js';
import { emptySpectrum, RealFft } from '../spectra/fft.js';
import { levelDb } from '../testing/criteria.js';
import { largestDifference, noise } from '../testing/signals.js';
import { auditoryBands } from './auditory-bands.js';
import { bandGains } from './band-gains.js';
import { locateSources } from './locate.js';
import { separateTarget } from './separate.js';
import { delayedBy, HeadCues } from './steering.js';

const RATE_HZ = 16000;
const SETTINGS = {
  mapping: 'projection',
  windowMs: 20,
  smoothingMs: 30,
  captureUs: 100,
  floorDb: -26,
  filter: 'spatial',
  binaural: true,
};

/** A simulated voice: gliding harmonics under a slow envelope, with an exact interaural delay. */
const voice = (hz, glide, envelopeHz, itdUs) =>
  [-1, 1].map((side) =>
    new Float32Array(2 * RATE_HZ).map((_, i) => {
      const timeS = i / RATE_HZ + (side * itdUs) / 2e6;
      const phase = 2 * Math.PI * hz * (timeS + (glide / 2) * timeS * (timeS - 2));
      let sum = 0;
      for (let h = 1; h * hz <= 4000; h++) sum += Math.sin(h * phase) / h;
      return sum * Math.sin(Math.PI * envelopeHz * timeS) ** 2;
    }),
  );
const target = voice(210, 0.1, 4, 0);
const other = voice(120, -0.1, 3, 400);
const mixOf = (gain) => target.map((ear, side) => ear.map((sample, i) => gain * sample + other[side][i]));
const source = (channels) => sourceOf({ sampleRateHz: RATE_HZ, channels });
const separated = (channels, itdUs, options) =>
  gathered(separateTarget(source(channels), { ...SETTINGS, target: delayedBy(itdUs), ...options })).channels;

describe('the band gains', () => {
  /** What the gains that a mix gets do to the left ear of each of its parts, in dB. */
  function changesDb(mix, parts, mapping) {
    const fft = RealFft.of(32768);
    const [ears, spectra] = [mix, parts.map(([left]) => left)].map((list) =>
      list.map((each) => fft.forward(each)),
    );
    const sums = parts.map(() => emptySpectrum(fft.size));
    for (const band of auditoryBands(RATE_HZ, fft.size)) {
      const gains = bandGains(
        band,
        ears.map((ear) => band.split(ear)),
        { ...SETTINGS, mapping },
        0.05,
      );
      spectra.forEach((spectrum, i) => band.merge(band.split(spectrum), gains, sums[i]));
    }
    return sums.map((sum, i) => levelDb(fft.inverse(sum)) - levelDb(parts[i][0]));
  }

  it.each(['capture', 'valid-range', 'projection'])(
    '%s gains 9 dB at ratios of 0, -10 and -20 dB',
    (mapping) => {
      for (const gain of [1, 0.316, 0.1]) {
        const [ofTarget, ofOther] = changesDb(mixOf(gain), [target, other], mapping);
        expect(ofTarget - ofOther).toBeGreaterThan(9);
      }
    },
  );

  it('cost the target under 3 dB in a mix and 0.5 dB alone, and drop an interferer alone by 15 dB', () => {
    expect(changesDb(mixOf(1), [target], 'projection')[0]).toBeGreaterThan(-3);
    expect(changesDb(target, [target], 'projection')[0]).toBeGreaterThan(-0.5);
    expect(changesDb(other, [other], 'projection')[0]).toBeLessThan(-15);
  });
});

describe.each(['bands', 'spatial'])('separation by %s', (filter) => {
  it('rebuilds its input at a gain of 1, sample by sample and across segments', () => {
    const ears = [1, 2].map((seed) => noise(4 * RATE_HZ + 7, seed));
    const steered = { filter, floorDb: 0, target: new HeadCues(RATE_HZ).at(50) };
    // Steering gives the highest bin a phase, which a real signal cannot hold.
    const smooth = ears.map((ear) => ear.map((sample, i) => sample + (ear[i - 1] ?? 0)));
    separated(smooth, 0, steered).forEach((ear, side) =>
      expect(levelDb(ear.map((sample, i) => sample - smooth[side][i])) - levelDb(ear)).toBeLessThan(-60),
    );
  });

  it('passes a target alone, and silence as silence', () => {
    expect(levelDb(separated(other, 400, { filter })[1]) - levelDb(other[1])).toBeGreaterThan(-0.5);
    const silence = new Float32Array(100);
    expect(largestDifference(separated([silence, silence], 0, { filter })[0], silence)).toBe(0);
  });
});

it('the spatial filter takes either voice from their mix, with an error under -12 dB', () => {
  for (const [wanted, itdUs] of [
    [target, 0],
    [other, 400],
  ]) {
    const [left] = separated(mixOf(1), itdUs);
    expect(levelDb(left.map((sample, i) => sample - wanted[0][i])) - levelDb(wanted[0])).toBeLessThan(-12);
  }
});

it('reads a long recording in pieces of one size', () => {
  const asked = [];
  const long = {
    sampleRateHz: RATE_HZ,
    channelCount: 2,
    frames: 1e9,
    read: (_, frames) => (asked.push(frames), [0, 1].map(() => new Float32Array(frames))),
  };
  const [first, second] = separateTarget(long, { ...SETTINGS, target: delayedBy(0) }).blocks;
  expect([asked, first[0].length]).toEqual([[65536, 65536], second[0].length]);
});

describe('locating', () => {
  it('finds two voices within 25 µs, and one alone as one', () => {
    const found = locateSources(source(mixOf(1)))
      .sources.map(({ itdUs }) => itdUs)
      .sort((a, b) => a - b);
    expect(found.map((itdUs, i) => Math.abs(itdUs - 400 * i) < 25)).toEqual([true, true]);
    expect(locateSources(source(other)).sources).toHaveLength(1);
  });

  it('follows a voice that changes sides', () => {
    const moving = [0, 1].map((side) => Float32Array.from([...other[side], ...other[1 - side]]));
    const { moments } = locateSources(source(moving));
    expect(moments.length).toBeGreaterThan(30);
    for (const { timeS, itdUs } of moments)
      expect(Math.abs(itdUs - (timeS < 2 ? 400 : -400))).toBeLessThan(25);
  });

  it("a sphere's delay is near 3 (a / c) sin θ, and leads back to its azimuth", () => {
    const sphere = new HeadCues(RATE_HZ);
    expect(sphere.itdUs(30) / ((-3e6 * 0.092 * 0.5) / 343)).toBeCloseTo(1, 1);
    expect(sphere.azimuthDeg(sphere.itdUs(-37))).toBeCloseTo(-37, 0);
  });
});
