import { InputError } from '#base';
import { dbToPower, energyOf, meanOf, peakOf } from '../levels/level.js';
import { fftSizeFor } from '../spectra/fft.js';
import { bandsWithin, binsIn, meanPower, powerDensity } from './bands.js';
import { noisePower } from './noise-level.js';
import type { MeasuredResponse } from './response.js';
import { stretchOf } from './samples.js';
import type { Extents } from './schedule.js';
import { courseOf } from './sweep-course.js';

export interface SourceExtents extends Required<Extents> {
  delayS: number;
  /** The sweep is not exponential: only `decayS` and `distortionLeadS` were sought. */
  isColoured: boolean;
}

const BLOCK_S = 0.01;
/** A block is above the noise from this ratio on. */
const ABOVE = dbToPower(3);
/** A block this far above the noise is an echo, even after a pause. */
const ECHO = dbToPower(10);
/** Nothing this far below the peak counts, however clean the take. */
const RANGE = dbToPower(-100);
const HIGHEST_ORDER = 20;

/** L1, L2, K and LH of one source, from its single measurement at the final level; the largest over its channels. */
export function findExtents(single: MeasuredResponse): SourceExtents {
  const { deconvolution, delayFrames, noise } = single;
  const { wholes, takes, sweep, sampleRateHz, latencyFrames } = deconvolution;
  const course = courseOf(sweep);
  if (!course)
    throw new InputError('The excitation is no rising sweep.', 'Measure each source with a sweep.');
  const { growthFrames } = course;
  const block = Math.round(BLOCK_S * sampleRateHz);
  const least = RANGE * peakOf(wholes) ** 2;
  const recorded = Math.max(
    takes[0].length - latencyFrames - sweep.endFrame - delayFrames,
    single.isCutShort ? (sweep.endFrame - sweep.startFrame) / 2 : 0,
  );

  const found = wholes.map((whole, channel) => {
    const floor = Math.max(noisePower(noise[channel]), least);
    const ratios = (from: number, frames: number): number[] =>
      Array.from(
        { length: Math.max(1, Math.floor(frames / block)) },
        (_, i) => energyOf(stretchOf(whole, Math.round(from) + i * block, block)) / block / floor,
      );
    const decayS = BLOCK_S * Math.max(1, blocksAbove(ratios(delayFrames, recorded)));
    const distortionLeadS = distortionLead(single, channel, least) / sampleRateHz;
    if (!growthFrames) return { decayS, distortionLeadS, harmonics: 1, harmonicDecayS: 0 };
    const onsetOf = (order: number): number => delayFrames - growthFrames * Math.log(order);
    let harmonics = Math.min(HIGHEST_ORDER, Math.floor(sweep.range.toHz / sweep.range.fromHz));
    while (harmonics > 1 && ratios(onsetOf(harmonics) - block / 10, block)[0] < ABOVE) harmonics--;
    // The linear response rings ahead of its onset, so the last tenth is left out.
    const second = blocksAbove(ratios(onsetOf(2) - block / 10, 0.9 * growthFrames * Math.LN2), Infinity);
    const isOpen = second >= Math.floor((0.9 * growthFrames * Math.LN2) / block) - 2;
    const harmonicDecayS = isOpen ? outlasting(ratios, onsetOf(2), delayFrames, recorded) : BLOCK_S * second;
    return { decayS, distortionLeadS, harmonics, harmonicDecayS };
  });
  return { ...largestExtents(found), delayS: delayFrames / sampleRateHz, isColoured: !growthFrames };
}

export function largestExtents(all: readonly Required<Extents>[]): Required<Extents> {
  const largest = (key: keyof Extents): number => Math.max(...all.map((each) => each[key]));
  return {
    decayS: largest('decayS'),
    harmonicDecayS: largest('harmonicDecayS'),
    harmonics: largest('harmonics'),
    distortionLeadS: largest('distortionLeadS'),
  };
}

/** A decay ends at the first of three blocks in a row that are not above the noise, after its last echo. */
function blocksAbove(ratios: number[], echo = ECHO): number {
  const lastEcho = ratios.findLastIndex((ratio) => ratio > echo);
  const end = ratios.findIndex(
    (_, i) => i > lastEcho && ratios.slice(i, i + 3).every((ratio) => ratio < ABOVE),
  );
  return end < 0 ? ratios.length : end;
}

/** L2 of a harmonic whose end the linear response hides: it decays as that does, from its own lower level. */
function outlasting(
  ratios: (from: number, frames: number) => number[],
  harmonicOnset: number,
  onset: number,
  recorded: number,
): number {
  const [harmonic, linear] = [ratios(harmonicOnset, (onset - harmonicOnset) / 2), ratios(onset, recorded)];
  const share = Math.min(1, meanOf(harmonic) / meanOf(linear.slice(0, harmonic.length)));
  return BLOCK_S * blocksAbove(linear.map((ratio) => 1 + share * (ratio - 1)));
}

/** Distortion is tonal at each moment, so it is sought in each third of an octave. */
function distortionLead(
  { deconvolution, delayFrames, noise }: MeasuredResponse,
  channel: number,
  least: number,
): number {
  const { wholes, sweep, sampleRateHz } = deconvolution;
  const size = fftSizeFor(0.04 * sampleRateHz);
  const bands = bandsWithin({ ...sweep.range, fromHz: 2 * sweep.range.fromHz }, 'third');
  const floors = bands.map((band) => Math.max(meanPower(noise[channel], band), least));
  for (let lead = sweep.endFrame - sweep.startFrame; lead >= size; lead -= size / 2) {
    const density = powerDensity(stretchOf(wholes[channel], delayFrames - lead, size), sampleRateHz);
    const isAbove = bands.some((band, i) => {
      // The noise of a band of few bins scatters: this is about what it exceeds once in 100 000 blocks.
      const scatter = (1 + 3.5 / Math.sqrt(binsIn(density, band).length)) ** 2;
      return meanPower(density, band) > floors[i] * Math.max(ABOVE, 1.25 * scatter);
    });
    if (isAbove) return lead;
  }
  return size;
}
