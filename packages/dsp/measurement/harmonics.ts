import { InputError } from '#base';
import type { Signal } from '../datasets/signal.js';
import { dbToPower, powerToDb, sumOf } from '../levels/level.js';
import type { BandWidth } from '../rooms/band-filters.js';
import { emptySpectrum, multiplySpectra, RealFft } from '../spectra/fft.js';
import {
  around,
  bandsWithin,
  type FrequencyRange,
  meanPower,
  powerSpectrum,
  type PowerSpectrum,
} from './bands.js';
import type { Deconvolution } from './deconvolve.js';
import type { MeasuredResponse } from './response.js';
import { fadeInPlace, stretchOf } from './samples.js';
import { courseOf, harmonicLeadFrames, type SweepCourse } from './sweep-course.js';

export interface BandDistortion {
  /** The band of the fundamental. */
  hz: number;
  /** Harmonics 2, 3, ... against the fundamental. Null in the noise, above the sweep, or too close to another. */
  harmonicsDb: (number | null)[];
  /** Of the harmonics that are not null. */
  thdPercent: number | null;
}

const FADE_S = 0.005;
const LONGEST_S = 0.5;
/** A coloured sweep's harmonics are close together at some frequencies, so their window is short. */
const COLOURED_S = 0.03;
const ABOVE_NOISE = dbToPower(6);

/** The response of one harmonic, with the delay of the linear one. It ends where the next lower harmonic begins. */
export function harmonicResponse(measured: MeasuredResponse, order: number): Signal {
  const { deconvolution, delayFrames, startFrame } = measured;
  const course = courseOf(deconvolution.sweep);
  if (!course)
    throw new InputError(
      'Only a rising sweep sets the harmonics apart.',
      'Measure with one, as `auralab sweep` makes.',
    );
  const { cuts, fade } = cutHarmonic(measured, course, order, Infinity);
  const opens = delayFrames - startFrame - fade;
  const channels = cuts.map((cut) => {
    const channel = new Float32Array(opens + cut.length);
    channel.set(cut.subarray(Math.max(0, -opens)), Math.max(0, opens));
    return channel;
  });
  return { sampleRateHz: deconvolution.sampleRateHz, channels };
}

/** Harmonic distortion as the microphones hear it, their powers summed. Empty unless the sweep rises. */
export function distortionByBand(
  measured: MeasuredResponse,
  width: BandWidth = 'octave',
  highestOrder = 5,
): BandDistortion[] {
  const { wholes, sweep, sampleRateHz } = measured.deconvolution;
  const course = courseOf(sweep);
  if (!course) return [];
  const bands = bandsWithin(sweep.range, width);
  const total = (spectra: PowerSpectrum[], band: FrequencyRange): number =>
    sumOf(spectra.map((spectrum) => meanPower(spectrum, band)));
  const orders = Array.from({ length: highestOrder - 1 }, (_, i) => i + 2).map((order) => {
    const { cuts, fade } = cutHarmonic(measured, course, order, LONGEST_S * sampleRateHz);
    const frames = cuts[0].length;
    const linear = wholes.map((whole) =>
      fadeInPlace(stretchOf(whole, measured.delayFrames - fade, frames), fade, fade),
    );
    const [own, fundamental] = [cuts, linear].map((each) =>
      each.map((cut) => powerSpectrum(cut, sampleRateHz)),
    );
    return bands.map((band) => {
      const heard = { fromHz: order * band.fromHz, toHz: Math.min(order * band.toHz, sweep.range.toHz) };
      const isApart = course.growthFrames || spacing(course, order, heard.fromHz) >= frames;
      if (order * band.hz > sweep.range.toHz || !isApart || band.hz * frames < 2 * sampleRateHz) return null;
      const [energy, noise] = [total(own, heard), frames * total(measured.noise, heard)];
      if (energy <= ABOVE_NOISE * noise) return null;
      // The harmonic passes a hertz `order` times faster than its fundamental, and was divided by the sweep up there.
      const [played, divisor] = [band.hz, order * band.hz].map((hz) =>
        meanPower(sweep.spectrum, around(hz, 1 / 3)),
      );
      const colouring = course.growthFrames ? 1 : (order * divisor) / played;
      return powerToDb(colouring * (energy - noise)) - powerToDb(total(fundamental, band));
    });
  });
  return bands.map(({ hz }, i) => {
    const harmonicsDb = orders.map((levels) => levels[i]);
    const powers = harmonicsDb.filter((levelDb) => levelDb !== null).map(dbToPower);
    return { hz, harmonicsDb, thdPercent: powers.length > 0 ? 100 * Math.sqrt(sumOf(powers)) : null };
  });
}

const spacing = (course: SweepCourse, order: number, hz: number): number =>
  harmonicLeadFrames(course, order, hz) - harmonicLeadFrames(course, order - 1, hz);

/** Each cut opens `fade` frames before the harmonic's onset. */
function cutHarmonic(
  { deconvolution, delayFrames }: MeasuredResponse,
  course: SweepCourse,
  order: number,
  longest: number,
): { cuts: Float64Array[]; fade: number } {
  const { sampleRateHz } = deconvolution;
  const room = course.growthFrames ? spacing(course, order, 0) : COLOURED_S * sampleRateHz;
  const frames = Math.ceil(Math.min(room, longest));
  const fade = Math.floor(Math.min(FADE_S * sampleRateHz, frames / 4));
  const [wholes, lead] = course.growthFrames
    ? [deconvolution.wholes, Math.round(harmonicLeadFrames(course, order, 0))]
    : [gathered(deconvolution, course, order), 0];
  const cuts = wholes.map((whole) =>
    fadeInPlace(stretchOf(whole, delayFrames - lead - fade, frames), fade, fade),
  );
  return { cuts, fade };
}

/** A coloured sweep spreads a harmonic over time. Delaying each frequency by its lead makes it a response again. */
function gathered({ wholes, inverse }: Deconvolution, course: SweepCourse, order: number): Float64Array[] {
  const fft = RealFft.of(wholes[0].length);
  const delay = emptySpectrum(fft.size);
  for (let k = 0, phase = 0; k < delay.re.length; k++) {
    phase =
      (phase - (2 * Math.PI * harmonicLeadFrames(course, order, k * inverse.binHz)) / fft.size) %
      (2 * Math.PI);
    delay.re[k] = Math.cos(phase);
    delay.im[k] = Math.sin(phase);
  }
  return wholes.map((whole) => {
    const spectrum = fft.forward(whole);
    multiplySpectra(spectrum, delay, spectrum);
    return fft.inverse(spectrum);
  });
}
