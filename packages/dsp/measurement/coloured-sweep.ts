import { InputError } from '#base';
import type { Signal } from '../datasets/signal.js';
import { dbToGain, dbToPower, meanOf, peakOf } from '../levels/level.js';
import { emptySpectrum, fftSizeFor, RealFft } from '../spectra/fft.js';
import { ramp } from '../synthesis/filters.js';
import {
  around,
  binsIn,
  cellCentres,
  CELLS_IN_OCTAVE,
  meanPower,
  powerDensity,
  powerSpectrum,
  type PowerSpectrum,
} from './bands.js';
import { fadeInPlace } from './samples.js';
import { sweepOptions, type SweepOptions } from './sweep.js';

export interface Shelf {
  /** Where half of the gain is reached. */
  hz: number;
  gainDb: number;
  q?: number;
}

/** The spectrum of a sweep is the product of these. */
export interface Colouring {
  /** Pink unless given. A signal, such as the room's noise, gives its own spectrum. */
  base?: 'pink' | 'white' | Signal;
  /** How a signal's spectrum is read: its power over thirds of an octave, or that of its peaks in twelfths. */
  smoothing?: 'rms' | 'envelope';
  lowShelf?: Shelf;
  highShelf?: Shelf;
  /** An impulse response, whose magnitude is inverted. */
  loudspeaker?: Signal;
  /** How far that inverse may rise above its median; 20 dB unless given. */
  mostBoostDb?: number;
}

/** No octave gets less than this share of the strongest one's energy: the sweep would pass it in a click. */
const LEAST_SHARE = dbToPower(-40);
const SHORTEST_LEAD_S = 0.1;
const RING_OUT_S = 0.1;

/**
 * A sweep of constant envelope, which lingers at each frequency in proportion to the power wanted there (Müller and
 * Massarani 2001). It fades out over the octave below its range and the tenth above. A short lead holds what rings
 * ahead of its start.
 */
export function colouredSweep(given: Partial<SweepOptions> & Colouring = {}): Signal {
  const options = sweepOptions(given);
  const { sampleRateHz, fromHz, durationS, gapS, levelDb } = options;
  const leadS = Math.max(SHORTEST_LEAD_S, 4 / fromHz);
  const size = fftSizeFor((leadS + durationS + 2 * RING_OUT_S) * sampleRateHz);
  const powers = targetPowers(options, given, size);
  const total = powers.reduce((sum, power) => sum + power);
  const spectrum = emptySpectrum(size);
  let delayS = leadS;
  let phase = 0;
  // The target is zero at Nyquist, so the phase there needs no correction.
  for (let k = 1; k < size / 2; k++) {
    delayS += (durationS * powers[k]) / total;
    phase = (phase - (2 * Math.PI * delayS * sampleRateHz) / size) % (2 * Math.PI);
    spectrum.re[k] = Math.sqrt(powers[k]) * Math.cos(phase);
    spectrum.im[k] = Math.sqrt(powers[k]) * Math.sin(phase);
  }
  const toFrames = (timeS: number): number => Math.round(timeS * sampleRateHz);
  const sounding = RealFft.of(size)
    .inverse(spectrum)
    .subarray(0, toFrames(leadS + durationS + RING_OUT_S));
  fadeInPlace(sounding, toFrames(leadS / 2), toFrames(RING_OUT_S / 2));
  const gain = dbToGain(levelDb) / peakOf([sounding]);
  const samples = new Float32Array(toFrames(leadS + durationS + Math.max(gapS, RING_OUT_S)));
  samples.set(sounding.map((sample) => gain * sample));
  return { sampleRateHz, channels: [samples] };
}

function targetPowers(options: SweepOptions, colouring: Colouring, size: number): Float64Array {
  const { sampleRateHz, fromHz } = options;
  const toHz = Math.min(options.toHz, 0.49 * sampleRateHz);
  const stopHz = Math.min(1.1 * toHz, sampleRateHz / 2);
  const centres = cellCentres({ fromHz, toHz });
  const logPowers = cellPowers(centres, colouring).map(Math.log);
  const powers = new Float64Array(size / 2 + 1);
  for (let k = 1; k < size / 2; k++) {
    const hz = (k * sampleRateHz) / size;
    const place = Math.min(Math.max(0, CELLS_IN_OCTAVE * Math.log2(hz / centres[0])), centres.length - 1);
    const cell = Math.min(Math.floor(place), centres.length - 2);
    const power = Math.exp(logPowers[cell] + (place - cell) * (logPowers[cell + 1] - logPowers[cell]));
    powers[k] = power * (ramp((2 * hz) / fromHz - 1) * ramp((stopHz - hz) / (stopHz - toHz))) ** 2;
  }
  return powers;
}

function cellPowers(centres: number[], colouring: Colouring): number[] {
  const { base = 'pink', smoothing = 'rms', lowShelf, highShelf, loudspeaker, mostBoostDb = 20 } = colouring;
  const plain =
    typeof base === 'string'
      ? centres.map((hz) => (base === 'pink' ? 1 / hz : 1))
      : matched(base, centres, smoothing);
  const inverse = loudspeaker && inversePowers(loudspeaker, centres, mostBoostDb);
  const powers = centres.map(
    (hz, i) =>
      plain[i] *
      (inverse?.[i] ?? 1) *
      (lowShelf ? shelfPower(lowShelf, hz / lowShelf.hz) : 1) *
      (highShelf ? shelfPower(highShelf, highShelf.hz / hz) : 1),
  );
  const strongest = Math.max(...powers.map((power, i) => power * centres[i]));
  return powers.map((power, i) => Math.max(power, (LEAST_SHARE * strongest) / centres[i]));
}

/** The analogue second-order shelf of Bristow-Johnson's cookbook; it has its gain where `ratio` is small. */
function shelfPower({ gainDb, q = Math.SQRT1_2 }: Shelf, ratio: number): number {
  const a = dbToGain(gainDb / 2);
  const damping = (a * ratio ** 2) / q ** 2;
  return (a * a * ((a - ratio ** 2) ** 2 + damping)) / ((1 - a * ratio ** 2) ** 2 + damping);
}

/** Channels add as powers, so that they cannot cancel. */
function summed(
  signal: Signal,
  noun: string,
  spectrumOf: (samples: Float32Array) => PowerSpectrum,
): PowerSpectrum {
  if (peakOf(signal.channels) === 0) throw new InputError(`The ${noun} is silent.`, 'Record it again.');
  return signal.channels
    .map(spectrumOf)
    .reduce((sum, { powers }) => ({ ...sum, powers: sum.powers.map((power, k) => power + powers[k]) }));
}

function matched(noise: Signal, centres: number[], smoothing: 'rms' | 'envelope'): number[] {
  const rateHz = noise.sampleRateHz;
  const density = summed(noise, 'recording of the noise', (samples) => {
    const offset = samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
    return powerDensity(
      new Float64Array(samples).map((sample) => sample - offset),
      rateHz,
      fftSizeFor(rateHz / 4),
    );
  });
  if (!density.powers.some((power) => power > 0))
    throw new InputError('The recording of the noise holds only an offset.', 'Record it again.');
  if (smoothing === 'rms') return centres.map((hz) => meanPower(density, around(hz, 1 / 3)));
  const peaks = centres.map((hz) => peakOf([binsIn(density, around(hz, 1 / 12))]));
  const reach = CELLS_IN_OCTAVE / 6;
  return peaks.map((_, i) => meanOf(peaks.slice(Math.max(0, i - reach), i + reach + 1)));
}

function inversePowers(response: Signal, centres: number[], mostBoostDb: number): number[] {
  const spectrum = summed(response, 'response of the loudspeaker', (samples) =>
    powerSpectrum(samples, response.sampleRateHz),
  );
  const powers = centres.map((hz) => meanPower(spectrum, around(hz, 1 / 3)));
  const median = powers.toSorted((a, b) => a - b)[powers.length >> 1];
  return powers.map((power) => Math.min(median / power, dbToPower(mostBoostDb)));
}
