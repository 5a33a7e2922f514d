import { describe, expect, it } from 'vitest';
import { energyOf, peakOf } from '../levels/level.js';
import { convolve } from '../spectra/convolve.js';
import { errorDb, pulseRoom, recorded, throughLoudspeaker } from '../testing/measurement.js';
import { impulse, monoSignal, noise, responseAtHz, sine } from '../testing/signals.js';
import { around, meanPower, powerSpectrum } from './bands.js';
import {
  averageTakes,
  colouredSweep,
  distortionByBand,
  exponentialSweep,
  findExtents,
  harmonicResponse,
  measureAveraged,
  measureResponse,
  repeatSignal,
} from './index.js';
import { stretchOf } from './samples.js';

const RATE = 16000;
const BAND = [120, 6000];
const SETUP = {
  sampleRateHz: RATE,
  fromHz: 50,
  toHz: 7000,
  durationS: 2,
  gapS: 0.4,
  levelDb: 20 * Math.log10(0.5),
};
const sweep = exponentialSweep(SETUP);
const loud = throughLoudspeaker(sweep);
const room = pulseRoom(200, RATE);
const wire = [[impulse(201, 200)]];
const argMax = (samples) =>
  samples.reduce((best, value, i) => (Math.abs(value) > Math.abs(samples[best]) ? i : best), 0);
const levelAt = (signal, hz, octaves = 1 / 6) =>
  10 * Math.log10(meanPower(powerSpectrum(signal.channels[0], signal.sampleRateHz), around(hz, octaves)));
const padded = (samples, before, after) => {
  const whole = new Float32Array(before + samples.length + after);
  whole.set(samples, before);
  return whole;
};

describe('a single measurement', () => {
  it('returns the room within the band, and names its delay', () => {
    // Late enough that nothing of the ringing at the ends of the range is cut.
    const late = pulseRoom(6000, RATE);
    const measured = measureResponse(recorded(sweep, [[late]], { frames: 50000 }), sweep);
    expect(errorDb(measured.response.channels[0], late, RATE, BAND)).toBeLessThan(-80);
    expect(measured).toMatchObject({
      delayFrames: 6000,
      startFrame: 0,
      isCutShort: false,
      isDoubtful: false,
    });
  });

  it('keeps a response that begins on the first frame', () => {
    const wide = exponentialSweep({ ...SETUP, fromHz: 10 });
    const early = pulseRoom(0, RATE);
    const { response } = measureResponse(recorded(wide, [[early]]), wide);
    expect(errorDb(response.channels[0], early, RATE, BAND)).toBeLessThan(-45);
  });

  it('keeps the harmonics out of a response that a long latency delays', () => {
    const late = pulseRoom(RATE, RATE);
    const { response } = measureResponse(recorded(loud, [[late]], { frames: 60000 }), sweep);
    const truth = late.map((sample) => 1.0094 * sample);
    expect(errorDb(response.channels[0], truth, RATE, BAND)).toBeLessThan(-50);
  });

  it('finds the harmonics of a polynomial at their times and levels', () => {
    const measured = measureResponse(recorded(loud, wire), sweep);
    const [whole] = measured.deconvolution.wholes;
    const linearDb = responseAtHz(stretchOf(whole, -800, 2000), 2000, RATE).levelDb;
    expect(10 ** (linearDb / 20)).toBeCloseTo(1.0094, 3);
    const band = distortionByBand(measured, 'third').find(({ hz }) => hz === 1000);
    for (const [order, leadS, levelDb] of [
      [2, 0.28053, -32.12],
      [3, 0.44463, -50.18],
    ]) {
      const from = 200 - Math.round(leadS * RATE) - 500;
      expect(Math.abs(argMax(stretchOf(whole, from, 1000)) - 500)).toBeLessThanOrEqual(2);
      const [harmonic] = harmonicResponse(measured, order).channels;
      expect(Math.abs(argMax(harmonic) - 200)).toBeLessThanOrEqual(2);
      expect(Math.abs(responseAtHz(harmonic, 2000, RATE).levelDb - linearDb - levelDb)).toBeLessThan(0.3);
      expect(Math.abs(band.harmonicsDb[order - 2] - levelDb)).toBeLessThan(0.3);
    }
    expect(band.thdPercent).toBeCloseTo(2.5, 1);
  });

  it('gains 3 dB from twice the length or twice the takes, and says so', () => {
    const floor = (played, seeds) => {
      const takes = seeds.map((seed) => recorded(played, [[room]], { noiseRms: 0.03, seed }));
      const { response, snrDb, bands } = measureResponse(averageTakes(takes), played);
      const [found] = response.channels;
      const floorDb = 10 * Math.log10(energyOf(found, 2400, 6400) / 4000);
      expect(Math.abs(snrDb[0] + floorDb - 20 * Math.log10(peakOf([found])))).toBeLessThan(0.7);
      return { floorDb, bands };
    };
    const one = floor(sweep, [1]);
    for (const other of [floor(sweep, [1, 2]), floor(exponentialSweep({ ...SETUP, durationS: 4 }), [1])])
      expect(Math.abs(one.floorDb - other.floorDb - 3)).toBeLessThan(0.5);
  });

  it('gives the ratio in each band that white noise has against a pink sweep', () => {
    const long = exponentialSweep({ ...SETUP, gapS: 2 });
    const { bands } = measureResponse(recorded(long, wire, { noiseRms: 0.01 }), long);
    for (const { hz, snrDb } of bands.filter((band) => band.hz >= 500 && band.hz <= 4000)) {
      // The sweep's energy density is A² T / (4 c f) on each side, and the noise's power density is its variance / rate.
      const expectedDb = 10 * Math.log10((0.25 * 2 * RATE) / (4 * Math.log(140) * 1.06 * hz * 1e-4));
      expect(Math.abs(snrDb[0] - expectedDb)).toBeLessThan(1);
    }
  });

  it('cancels the converters by a loopback, and refuses a dead one', () => {
    const card = padded(Float32Array.of(0.6, 0.25, -0.1), 777, 0);
    const loopback = recorded(sweep, [[card]]);
    const measured = measureResponse(recorded(loopback, [[room]]), sweep, { loopback });
    expect(errorDb(measured.response.channels[0], room, RATE, BAND)).toBeLessThan(-40);
    expect([measured.delayFrames, measured.deconvolution.latencyFrames]).toEqual([200, 777]);
    const hiss = monoSignal(noise(38400), RATE);
    expect(() => measureResponse(loopback, sweep, { loopback: hiss })).toThrow('loopback does not hold');
  });

  it('averages the sweeps of one file, at any latency', () => {
    const played = repeatSignal(sweep, 4);
    const late = pulseRoom(20000, RATE);
    const take = recorded(played, [[late]], { noiseRms: 0.03, frames: 4 * 38400 + 70000 });
    const measured = measureAveraged(take, played);
    const once = measureAveraged(recorded(sweep, [[late]], { noiseRms: 0.03, frames: 58400 }), sweep);
    expect([measured.averages, once.averages, measured.delayFrames]).toEqual([4, 1, 20000]);
    const errors = [once, measured].map(({ response }) => errorDb(response.channels[0], late, RATE, BAND));
    expect(Math.abs(errors[0] - errors[1] - 6)).toBeLessThan(1);
  });
});

describe("other people's files", () => {
  const unfaded = (turnsAt) =>
    Float32Array.from({ length: 2 * RATE }, (_, i) => 0.9 * Math.sin(2 * Math.PI * turnsAt(i / RATE)));
  const growing = (from, to) => (t) => ((2 * from) / Math.log(to / from)) * ((to / from) ** (t / 2) - 1);
  const dither = noise(4 * RATE, 5);

  it.each([
    ['exponential', growing(20, 7000)],
    ['up to Nyquist', growing(10, 8000)],
    ['linear', (t) => 20 * t + 1745 * t * t],
    ['falling', growing(7000, 20)],
  ])('takes an unfaded sweep of 16 bits between silences: %s', (_, turnsAt) => {
    const samples = padded(unfaded(turnsAt), 5000, 3000).map(
      (x, i) => Math.round(32767 * x + 0.5 * dither[i]) / 32768,
    );
    const played = { sampleRateHz: RATE, channels: [new Float32Array(samples.length), samples] };
    const rooms = [pulseRoom(9000, RATE), pulseRoom(9007, RATE), pulseRoom(9100, RATE)].map((each) =>
      each.map((x) => 0.02 * x),
    );
    const take = recorded(monoSignal(samples, RATE), [rooms], { noiseRms: 1e-5, frames: 60000 });
    const withOffset = { ...take, channels: take.channels.map((each) => each.map((x) => x + 0.01)) };
    const { response, delayFrames } = measureResponse(withOffset, played);
    expect(delayFrames).toBe(9000);
    for (const [i, truth] of rooms.entries()) {
      expect(errorDb(response.channels[i], truth, RATE, BAND)).toBeLessThan(-50);
      // What lies outside the band must not be blown up either.
      expect(energyOf(response.channels[i])).toBeLessThan(1.01 * energyOf(truth));
    }
  });

  it('keeps the whole response of a recording that began after the silence of the file', () => {
    const played = monoSignal(padded(sweep.channels[0], 8000, 0), RATE);
    const { response, startFrame, delayFrames } = measureResponse(recorded(sweep, [[room]]), played);
    expect([delayFrames, startFrame]).toEqual([-7800, -7960]);
    expect(argMax(response.channels[0])).toBe(160);
  });

  it('tells the zeros after a computed take from those that an editor added to a noisy one', () => {
    const snrOf = (samples) => measureResponse(monoSignal(samples, RATE), sweep).snrDb[0];
    const short = pulseRoom(100, RATE, { t60S: 0.3, lengthS: 0.2 });
    const computed = new Float32Array(convolve(sweep.channels[0].subarray(0, 2 * RATE), short));
    expect(snrOf(padded(computed, 0, 8000))).toBeGreaterThan(200);
    const [noisy] = recorded(sweep, [[short]], { noiseRms: 1e-5 }).channels;
    expect(snrOf(padded(noisy, 0, 8000))).toBeCloseTo(snrOf(noisy), 0);
  });

  it('notices a recording that ends too soon, and one of something else', () => {
    const hall = pulseRoom(100, RATE, { t60S: 2, lengthS: 2 });
    expect(measureResponse(recorded(sweep, [[hall]]), sweep).isCutShort).toBe(true);
    const other = exponentialSweep({ ...SETUP, durationS: 1.5, gapS: 1 });
    expect(measureResponse(recorded(other, [[room]]), sweep).isDoubtful).toBe(true);
    expect(measureResponse(monoSignal(noise(40000), RATE), sweep).isDoubtful).toBe(true);
  });
});

describe('a coloured sweep', () => {
  const setup = { ...SETUP, fromHz: 60, toHz: 6200, durationS: 65536 / RATE - 0.4, gapS: 0.3 };
  const shelf = { lowShelf: { hz: 100, gainDb: 20 } };

  it.each([
    ['white', { base: 'white' }],
    ['pink', {}],
    ['with a shelf', shelf],
  ])('has a constant envelope, a silent gap and its distortion where its course says: %s', (_, colouring) => {
    const played = colouredSweep({ ...setup, ...colouring });
    const [samples] = played.channels;
    const [start, end] = [0.1 * RATE, 65536 - 0.3 * RATE];
    expect(10 * Math.log10((0.25 * (end - start)) / energyOf(samples, start, end))).toBeLessThan(4.5);
    expect(energyOf(samples, end + 0.05 * RATE, end + 0.25 * RATE)).toBeLessThan(1e-6 * energyOf(samples));

    const measured = measureResponse(recorded(throughLoudspeaker(played, [0.1]), wire), played);
    const { powers, binHz } = powerSpectrum(samples, RATE);
    const below = (hz) => powers.subarray(0, Math.round(hz / binHz)).reduce((sum, power) => sum + power);
    for (const hz of [500, 2000, 5000]) {
      const lead = Math.round(((end - start) * (below(hz) - below(hz / 2))) / below(RATE / 2));
      const levels = [-3, -2, -1, 0, 1, 2, 3].map((step) => {
        const cut = stretchOf(measured.deconvolution.wholes[0], 200 - lead + 80 * step - 200, 400);
        return responseAtHz(
          cut.map((x, i) => x * Math.sin((Math.PI * i) / 400) ** 2),
          hz,
          RATE,
        ).levelDb;
      });
      expect(levels.indexOf(Math.max(...levels))).toBe(3);
    }
    const envelope = Math.sqrt((2 * energyOf(samples)) / (end - start));
    const found = distortionByBand(measured).find(({ hz }) => hz === 1000).harmonicsDb[0];
    expect(Math.abs(found - 20 * Math.log10(0.05 * envelope))).toBeLessThan(0.5);
  });

  const short = { ...setup, fromHz: 25, durationS: 1.5 };
  const pink = colouredSweep(short);
  const gainOver = (played, hz, referenceHz) =>
    levelAt(played, hz) - levelAt(pink, hz) - (levelAt(played, referenceHz) - levelAt(pink, referenceHz));

  it('has the gains of its shelves', () => {
    const played = colouredSweep({
      ...short,
      lowShelf: { hz: 200, gainDb: 20 },
      highShelf: { hz: 3000, gainDb: -6 },
    });
    for (const [hz, gainDb] of [
      [35, 20],
      [200, 10],
      [3000, -3],
    ])
      expect(Math.abs(gainOver(played, hz, 1000) - gainDb)).toBeLessThan(0.4);
  });

  it('evens out a loudspeaker, up to the limit', () => {
    const loudspeaker = monoSignal(Float32Array.of(1, -1), RATE);
    const played = colouredSweep({ ...short, loudspeaker, mostBoostDb: 12 });
    expect(gainOver(played, 250, 1000)).toBeCloseTo(12, 0);
    expect(gainOver(played, 30, 60)).toBeCloseTo(0, 0);
  });

  it.each(['rms', 'envelope'])('evens out the ratio to a noise with hum, read by its %s', (smoothing) => {
    const roomNoise = (seed) => {
      const [hum, white] = [sine(100, RATE, 5 * RATE, 0.02), noise(5 * RATE, seed)];
      let state = 0;
      return white.map((x, i) => hum[i] + 0.003 * (state = 0.95 * state + x));
    };
    const played = colouredSweep({ ...short, gapS: 2.4, base: monoSignal(roomNoise(1), RATE), smoothing });
    const hiss = roomNoise(2);
    const take = recorded(played, wire).channels[0].map((x, i) => x + hiss[i]);
    const { bands, deconvolution } = measureResponse(monoSignal(take, RATE), played);
    const ratios = bands.filter(({ hz }) => hz >= 250 && hz <= 4000).map(({ snrDb }) => snrDb[0]);
    expect(Math.max(...ratios) - Math.min(...ratios)).toBeLessThan(3);
    expect(deconvolution.sweep.range.fromHz).toBeLessThan(30);
    expect(deconvolution.sweep.range.toHz).toBeGreaterThan(6200);
  });
});

describe('the extents of a source', () => {
  it('are K = 3 with the third harmonic 10 dB above the noise, and the true crossings', () => {
    // Without bass, as a loudspeaker is: the response then does not ring at the start of the range.
    const tail = pulseRoom(200, RATE, { t60S: 0.2, lengthS: 0.35 });
    const speaker = tail.map((x, i) => x - (tail[i - 1] ?? 0));
    const clean = measureResponse(recorded(loud, [[speaker]]), sweep).deconvolution.wholes[0];
    const powerAt = (frame) => energyOf(stretchOf(clean, Math.round(frame), 160)) / 160;
    const [second, third] = [0.28053, 0.44463].map((leadS) => 200 - leadS * RATE);
    const floor = powerAt(third - 16) / 10;
    // White noise of variance 1, through the inverse of a pink sweep.
    const unit = (4 * Math.log(140) * 7000 ** 2) / (0.25 * 2 * RATE ** 3);
    const measured = measureResponse(
      recorded(loud, [[speaker]], { noiseRms: Math.sqrt(floor / unit) }),
      sweep,
    );
    const crossingS = (onset) => {
      let frame = 0;
      while (powerAt(onset + frame) > floor) frame += 16;
      return (frame + 80) / RATE;
    };
    const found = findExtents(measured);
    expect(found).toMatchObject({ harmonics: 3, delayS: 200 / RATE, isColoured: false });
    expect(Math.abs(found.decayS / crossingS(200) - 1)).toBeLessThan(0.2);
    expect(Math.abs(found.harmonicDecayS - crossingS(second))).toBeLessThan(0.015);
    expect(Math.abs(found.distortionLeadS - 0.44463)).toBeLessThan(0.07);
  });
});
