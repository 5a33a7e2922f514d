import type { BandWidth } from '../rooms/band-filters.js';
import { fftSizeFor, powersOf, RealFft, type Spectrum } from '../spectra/fft.js';
import type { Samples } from '../spectra/vectors.js';
import { hannInPlace } from './samples.js';

export interface FrequencyRange {
  fromHz: number;
  toHz: number;
}

export interface NamedBand extends FrequencyRange {
  /** The nominal centre. */
  hz: number;
}

/** A value for each bin from 0 Hz to Nyquist. */
export interface PowerSpectrum {
  powers: Float64Array;
  binHz: number;
}

const DECADE_HZ = [10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80];

/** The bands of IEC 61260-1, from 25 Hz, whose centres lie in `range`; cut to that range. */
export function bandsWithin(range: FrequencyRange, width: BandWidth): NamedBand[] {
  const step = width === 'octave' ? 3 : 1;
  const bands: NamedBand[] = [];
  for (let third = width === 'octave' ? 5 : 4; third <= 33; third += step) {
    const hz = DECADE_HZ[third % 10] * 10 ** Math.floor(third / 10);
    const [low, high] = [-step / 2, step / 2].map((side) => 10 ** (1 + (third + side) / 10));
    if (hz > range.fromHz && hz < 0.97 * range.toHz)
      bands.push({ hz, fromHz: Math.max(low, range.fromHz), toHz: Math.min(high, range.toHz) });
  }
  return bands;
}

export const around = (hz: number, octaves: number): FrequencyRange => ({
  fromHz: hz * 2 ** (-octaves / 2),
  toHz: hz * 2 ** (octaves / 2),
});

export const middleOctave = ({ fromHz, toHz }: FrequencyRange): FrequencyRange =>
  around(Math.sqrt(fromHz * toHz), 1);

export const powerSpectrumOf = (spectrum: Spectrum, rateHz: number): PowerSpectrum => ({
  powers: powersOf(spectrum),
  binHz: rateHz / (2 * (spectrum.re.length - 1)),
});

/** The squared magnitude of the transform, padded to at least `shortest` frames. */
export const powerSpectrum = (samples: Samples, rateHz: number, shortest = rateHz / 4): PowerSpectrum =>
  powerSpectrumOf(RealFft.of(fftSizeFor(Math.max(samples.length, shortest))).forward(samples), rateHz);

/** The bins of a range, and at least one. */
export function binsIn({ powers, binHz }: PowerSpectrum, { fromHz, toHz }: FrequencyRange): Float64Array {
  const first = Math.min(Math.round(fromHz / binHz), powers.length - 1);
  return powers.subarray(first, Math.max(first + 1, Math.round(toHz / binHz)));
}

export function meanPower(spectrum: PowerSpectrum, range: FrequencyRange): number {
  const bins = binsIn(spectrum, range);
  let sum = 0;
  for (const power of bins) sum += power;
  return sum / bins.length;
}

/** Welch's estimate, over half-overlapping segments: white noise has its variance in every bin. */
export function powerDensity(
  samples: Samples,
  rateHz: number,
  segmentFrames = samples.length,
): PowerSpectrum {
  const frames = Math.min(segmentFrames, samples.length);
  const fft = RealFft.of(fftSizeFor(frames));
  const hop = Math.ceil(frames / 2);
  const count = 1 + Math.floor((samples.length - frames) / hop);
  const density = new Float64Array(fft.size / 2 + 1);
  // The mean square of the Hann window is 3/8.
  const scale = 8 / (3 * frames * count);
  for (let from = 0; from < count * hop; from += hop) {
    const segment = hannInPlace(new Float64Array(samples.subarray(from, from + frames)));
    const powers = powersOf(fft.forward(segment));
    for (let k = 0; k < density.length; k++) density[k] += scale * powers[k];
  }
  return { powers: density, binHz: rateHz / fft.size };
}

export const CELLS_IN_OCTAVE = 24;

/** Frequencies a 24th of an octave apart, which end at `toHz`. */
export function cellCentres({ fromHz, toHz }: FrequencyRange): number[] {
  const steps = Math.max(1, Math.ceil(CELLS_IN_OCTAVE * Math.log2(toHz / fromHz)));
  return Array.from({ length: steps + 1 }, (_, i) => toHz * 2 ** ((i - steps) / CELLS_IN_OCTAVE));
}
