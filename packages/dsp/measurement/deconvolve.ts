import { InputError } from '#base';
import { framesOf, type Signal } from '../datasets/signal.js';
import { resampleSignal } from '../filters/resample.js';
import { dbToGain, dbToPower, energyOf, peakOf } from '../levels/level.js';
import { fftSizeFor, multiplySpectra, RealFft, type Spectrum } from '../spectra/fft.js';
import type { Samples } from '../spectra/vectors.js';
import {
  around,
  cellCentres,
  type FrequencyRange,
  meanPower,
  type PowerSpectrum,
  powerSpectrumOf,
} from './bands.js';
import { excitedRange } from './sweep-range.js';

export interface DeconvolutionOptions extends Partial<FrequencyRange> {
  /**
   * The sweep as it came back through a cable, recorded from the same frame as the take. The converters' response,
   * gain and latency then cancel.
   */
  loopback?: Signal;
}

/** What a sweep's file shows of it. */
export interface KnownSweep {
  samples: Float32Array;
  /** It sounds from the first of these frames up to the second. */
  startFrame: number;
  endFrame: number;
  spectrum: PowerSpectrum;
  range: FrequencyRange;
}

export interface Deconvolution {
  sampleRateHz: number;
  /** A circular buffer for each channel. Frame 0 is no delay; negative times, with the distortion, are at its end. */
  wholes: Float64Array[];
  /** Each channel as it was recorded, less its offset. */
  takes: Float64Array[];
  sweep: KnownSweep;
  /** The power gain from take to response. */
  inverse: PowerSpectrum;
  /** The delay of the loopback, which the responses no longer hold; 0 without one. */
  latencyFrames: number;
}

/** Dither and the noise of a recorded sweep stay below this share of its peak. */
const SILENCE = dbToGain(-50);
const SHORTEST_SWEEP_FRAMES = 64;
const LARGEST_FFT = 2 ** 25;
/** Below the weakest part of the range. It only keeps a notch in the spectrum from ringing. */
const FLOOR = dbToPower(-30);
/** The inverse is shut off over this share of the frequency above the range, and over the octave below. */
const UPPER_SLOPE = 0.02;

/** Divides each channel of a recording by a sweep: any sweep, or any other signal that ends before the recording does. */
export function deconvolve(
  recording: Signal,
  played: Signal,
  options: DeconvolutionOptions = {},
): Deconvolution {
  const { sampleRateHz } = recording;
  const samples = strongestChannel(resampleSignal(played, sampleRateHz));
  const { startFrame, endFrame } = soundingFrames(samples);
  requireTake(recording, endFrame - startFrame);
  const loopback =
    options.loopback && withoutOffset(resampleSignal(options.loopback, sampleRateHz).channels[0]);
  const sounding = samples.subarray(0, samples.findLastIndex((sample) => sample !== 0) + 1);
  const fft = planFor(Math.max(framesOf(recording), loopback?.length ?? 0) + sounding.length);

  const digital = fft.forward(sounding);
  const spectrum = powerSpectrumOf(digital, sampleRateHz);
  const range = chosenRange(excitedRange(spectrum), options);
  let inverse = invert(digital, spectrum, range);
  let latencyFrames = 0;
  if (loopback) {
    const reference = fft.forward(loopback);
    multiplySpectra(inverse, reference, inverse);
    latencyFrames = loopbackDelay(fft.inverse(inverse), loopback.length, sampleRateHz);
    inverse = invert(reference, powerSpectrumOf(reference, sampleRateHz), range);
  }

  const takes = recording.channels.map(withoutOffset);
  const wholes = takes.map((take) => {
    const product = fft.forward(take, digital);
    multiplySpectra(product, inverse, product);
    return fft.inverse(product);
  });
  const sweep = { samples, startFrame, endFrame, spectrum, range };
  return {
    sampleRateHz,
    wholes,
    takes,
    sweep,
    inverse: powerSpectrumOf(inverse, sampleRateHz),
    latencyFrames,
  };
}

export function strongestChannel({ channels }: Signal): Float32Array {
  const energies = channels.map((channel) => energyOf(channel));
  return channels[energies.indexOf(Math.max(...energies))];
}

export function soundingFrames(samples: Float32Array): { startFrame: number; endFrame: number } {
  const threshold = SILENCE * peakOf([samples]);
  const sounds = (sample: number): boolean => Math.abs(sample) > threshold;
  const [startFrame, endFrame] = [samples.findIndex(sounds), samples.findLastIndex(sounds) + 1];
  if (startFrame < 0 || endFrame - startFrame < SHORTEST_SWEEP_FRAMES)
    throw new InputError('The sweep is silent, or no more than a click.', 'Give the file that was played.');
  return { startFrame, endFrame };
}

/** The frame of the largest magnitude in circular buffers; from `positiveFrames` on, they hold negative times. */
export function peakFrame(wholes: readonly Float64Array[], positiveFrames: number): number {
  let [peak, frame] = [0, 0];
  for (const whole of wholes) {
    for (let i = 0; i < whole.length; i++) {
      if (Math.abs(whole[i]) <= peak) continue;
      peak = Math.abs(whole[i]);
      frame = i;
    }
  }
  return frame < positiveFrames ? frame : frame - wholes[0].length;
}

function requireTake(recording: Signal, sweepFrames: number): void {
  if (peakOf(recording.channels) === 0)
    throw new InputError(
      'The recording is silent.',
      'Check the microphone and its channel, and record again.',
    );
  if (framesOf(recording) >= 0.9 * sweepFrames) return;
  const [takeS, sweepS] = [framesOf(recording), sweepFrames].map((n) =>
    (n / recording.sampleRateHz).toFixed(2),
  );
  throw new InputError(
    `The recording lasts ${takeS} s, and so cannot hold the sweep of ${sweepS} s.`,
    'Give the sweep that was played, and record until the room is silent.',
  );
}

function planFor(frames: number): RealFft {
  if (frames <= LARGEST_FFT) return RealFft.of(fftSizeFor(frames));
  throw new InputError(
    `Recording and sweep together have more than ${LARGEST_FFT} frames.`,
    'Cut the recording to the sweep and its decay.',
  );
}

function chosenRange(found: FrequencyRange, wanted: Partial<FrequencyRange>): FrequencyRange {
  const range = { fromHz: wanted.fromHz ?? found.fromHz, toHz: wanted.toHz ?? found.toHz };
  if (Math.max(range.fromHz, found.fromHz) < Math.min(range.toHz, found.toHz))
    return { fromHz: Math.max(range.fromHz, found.fromHz), toHz: Math.min(range.toHz, found.toHz) };
  throw new InputError(
    `The sweep runs from ${Math.round(found.fromHz)} to ${Math.round(found.toHz)} Hz, and holds nothing of the chosen range.`,
    'Choose a range within that, or none.',
  );
}

/** A converter's offset would be a step at each end of the take. It is read where the sweep is over. */
function withoutOffset(samples: Samples): Float64Array {
  const take = new Float64Array(samples);
  const recorded = take.subarray(0, take.findLastIndex((sample) => sample !== 0) + 1);
  const end = recorded.subarray(Math.floor(0.95 * recorded.length));
  const offset = end.reduce((sum, sample) => sum + sample / end.length, 0);
  // A mean that is small against the sound around it is that sound's own.
  if (offset ** 2 * end.length < 0.1 * energyOf(end)) return take;
  for (let i = 0; i < recorded.length; i++) recorded[i] -= offset;
  return take;
}

/**
 * 1 / X, times P² / (P² + E²) with P = |X|². E is far below P within the range and grows outside it. Against the usual
 * P / (P + E), the squares leave less error inside for the same gain of noise outside. The phase is untouched.
 */
function invert({ re, im }: Spectrum, spectrum: PowerSpectrum, range: FrequencyRange): Spectrum {
  const { powers, binHz } = spectrum;
  const { fromHz, toHz } = range;
  const cells = cellCentres(range).map((hz) => meanPower(spectrum, around(hz, 1 / 12)));
  const floor = FLOOR * Math.min(...cells);
  const [lowPower, highPower] = [cells[0], cells[cells.length - 1]];
  const inverse = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let k = 1; k < re.length; k++) {
    const hz = k * binHz;
    let limit = floor;
    if (hz < fromHz) limit += lowPower * (fromHz / hz - 1) ** 2;
    else if (hz > toHz) limit += highPower * ((hz / toHz - 1) / UPPER_SLOPE) ** 2;
    const gain = powers[k] && powers[k] / (powers[k] ** 2 + limit ** 2);
    inverse.re[k] = gain * re[k];
    inverse.im[k] = -gain * im[k];
  }
  return inverse;
}

/** A cable's response is a pulse: nearly all of its energy lies within some milliseconds. */
function loopbackDelay(whole: Float64Array, frames: number, rateHz: number): number {
  const peak = peakFrame([whole], frames);
  const reach = Math.round(0.01 * rateHz);
  let near = 0;
  for (let i = peak - reach; i <= peak + reach; i++) near += (whole.at(i) ?? 0) ** 2;
  if (near > 0.5 * energyOf(whole)) return peak;
  throw new InputError('The loopback does not hold the sweep.', 'Check its cable and its channel.');
}
