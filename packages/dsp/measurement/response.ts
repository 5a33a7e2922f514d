import type { Signal } from '../datasets/signal.js';
import { dbToGain, dbToPower, energyOf, peakOf, powerToDb, sumOf } from '../levels/level.js';
import type { BandWidth } from '../rooms/band-filters.js';
import { meanPower, middleOctave, powerSpectrum, type PowerSpectrum } from './bands.js';
import { type Deconvolution, type DeconvolutionOptions, deconvolve, peakFrame } from './deconvolve.js';
import { type BandSnr, noisePower, responseNoise, snrByBand } from './noise-level.js';
import { withRingingFolded } from './ringing.js';
import { fadeInPlace, stretchOf } from './samples.js';

export interface ResponseOptions extends DeconvolutionOptions {
  /** The response's length. Unless given, as long as the recording went on after the sweep. */
  frames?: number;
  bands?: BandWidth;
}

export interface MeasuredResponse {
  /** At its true level, and with its true delay. */
  response: Signal;
  /** The time of the response's first frame: 0, or negative where the recording began later than the sweep's file. */
  startFrame: number;
  /** The time of the first pulse, in any channel, that comes within 20 dB of the peak of all. */
  delayFrames: number;
  /** For each channel, its peak over the RMS of its noise. */
  snrDb: number[];
  bands: BandSnr[];
  /** The recording ended while the response was still decaying. */
  isCutShort: boolean;
  /** No peak stands out, as when another sweep was played. */
  isDoubtful: boolean;
  /** The power density of each channel's noise. */
  noise: PowerSpectrum[];
  deconvolution: Deconvolution;
}

/** No direct sound is sought further ahead of the peak. */
const LONGEST_RISE_S = 0.1;
const LEAD_S = 0.01;
const SHORTEST_S = 0.05;
/** Peak over RMS of the whole buffer. Noise reaches 14 dB, and a reverberant hall 30 dB. */
const LEAST_CREST = dbToPower(22);

/** The impulse responses in a recording of one sweep. To average, pass `averageTakes(takes)`. */
export function measureResponse(
  recording: Signal,
  sweep: Signal,
  options: ResponseOptions = {},
): MeasuredResponse {
  const deconvolution = deconvolve(recording, sweep, options);
  const { wholes, takes, sampleRateHz, latencyFrames, sweep: known } = deconvolution;
  const toFrames = (timeS: number): number => Math.round(timeS * sampleRateHz);
  const delayFrames = onsetOf(deconvolution);
  const startFrame = delayFrames < -toFrames(0.001) ? delayFrames - toFrames(LEAD_S) : 0;
  // Up to this time, the take holds the response at every frequency.
  const wholeUntil = takes[0].length - latencyFrames - known.endFrame;
  const isCutShort =
    wholeUntil - delayFrames < toFrames(SHORTEST_S) || isDecaying(wholes, delayFrames, wholeUntil);
  // The bass was played earlier, so the take holds more of its decay.
  const until =
    Math.max(wholeUntil, delayFrames) + (isCutShort ? (known.endFrame - known.startFrame) >> 1 : 0);
  const recorded = Math.min(options.frames ?? until - startFrame, takes[0].length - startFrame);
  const channels = wholes.map((whole) => {
    const channel = new Float32Array(options.frames ?? recorded);
    channel.set(withRingingFolded(whole, startFrame, recorded, known.range.toHz / sampleRateHz));
    return silenceAhead(channel, toFrames(LONGEST_RISE_S));
  });

  const shift = latencyFrames + delayFrames;
  const noise = responseNoise(deconvolution, {
    startFrame: known.startFrame + shift,
    endFrame: known.endFrame + shift,
  });
  const from = delayFrames - toFrames(LEAD_S);
  const span = { from, frames: Math.min(until - from, toFrames(5)) };
  const peaks = wholes.map((whole) => peakOf([stretchOf(whole, from, span.frames)]));
  const isFaint = wholes.every(
    (whole, i) => peaks[i] ** 2 * takes[0].length <= LEAST_CREST * energyOf(whole),
  );
  return {
    response: { sampleRateHz, channels },
    startFrame,
    delayFrames,
    snrDb: peaks.map((peak, i) => powerToDb(peak ** 2) - powerToDb(noisePower(noise[i]))),
    bands: snrByBand(deconvolution, noise, span, options.bands ?? 'octave'),
    isCutShort,
    isDoubtful: isFaint || isSmeared(deconvolution, from, noise),
    noise,
    deconvolution,
  };
}

/** After a long latency, the harmonics land within the response, ahead of its onset. No sound can be there. */
function silenceAhead(channel: Float32Array, keptFrames: number): Float32Array {
  const threshold = dbToGain(-20) * peakOf([channel]);
  const opens = channel.findIndex((sample) => Math.abs(sample) >= threshold) - 2 * keptFrames;
  if (opens > 0) fadeInPlace(channel.fill(0, 0, opens).subarray(opens), keptFrames, 0);
  return channel;
}

function onsetOf({ wholes, takes, sampleRateHz, latencyFrames, sweep }: Deconvolution): number {
  const peak = peakFrame(wholes, takes[0].length - latencyFrames);
  const reach = Math.round(LONGEST_RISE_S * sampleRateHz);
  const rises = wholes.map((whole) => stretchOf(whole, peak - reach, reach + 1));
  // In a noisy take, the threshold keeps clear of the noise at the start of the stretch.
  const noise = peakOf(rises.map((rise) => rise.subarray(0, reach >> 2)));
  const threshold = Math.min(Math.max(dbToGain(-20) * peakOf(rises), 2 * noise), peakOf(rises));
  const first = rises[0].findIndex((_, i) => rises.some((rise) => Math.abs(rise[i]) >= threshold));
  // A pulse with a limited range rings for some periods ahead of its time.
  const ringing = Math.ceil((4 * sampleRateHz) / sweep.range.toHz);
  const next = wholes.map((whole) => stretchOf(whole, peak - reach + first, ringing));
  const half = Math.max(threshold, peakOf(next) / 2);
  return peak - reach + first + next[0].findIndex((_, i) => next.some((each) => Math.abs(each[i]) >= half));
}

/** Whether the last eighth of a span is clearly weaker than the last but two, and yet not negligible. */
function isDecaying(wholes: Float64Array[], from: number, to: number): boolean {
  const eighth = (to - from) >> 3;
  const energyAt = (start: number): number =>
    sumOf(wholes.map((whole) => energyOf(stretchOf(whole, start, eighth))));
  const [first, earlier, last] = [from, to - 3 * eighth, to - eighth].map(energyAt);
  return earlier > 1.5 * last && last > dbToPower(-45) * first;
}

/** Dividing by another sweep leaves a glide, whose middle frequencies come long before or after its peak. */
function isSmeared(
  { wholes, sweep, sampleRateHz }: Deconvolution,
  from: number,
  noise: PowerSpectrum[],
): boolean {
  const middle = middleOctave(sweep.range);
  const fade = LEAD_S * sampleRateHz;
  const energy = (start: number, frames: number): number => {
    const cuts = wholes.map((whole) => fadeInPlace(stretchOf(whole, start, frames), fade, fade));
    return sumOf(cuts.map((cut) => meanPower(powerSpectrum(cut, sampleRateHz), middle)));
  };
  const reach = Math.min(sampleRateHz, wholes[0].length >> 1);
  const all = energy(from - reach, 2 * reach);
  const isAudible = all > 10 * 2 * reach * sumOf(noise.map((density) => meanPower(density, middle)));
  return isAudible && energy(from, Math.round(LONGEST_RISE_S * sampleRateHz)) < 0.01 * all;
}
