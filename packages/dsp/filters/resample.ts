import { type BrirSet, type EarPair, responseAt, responseLength } from '../datasets/brir-set.js';
import { framesOf, type Signal } from '../datasets/signal.js';
import { kaiserLowpass } from './windowed-sinc.js';

/** Of the lower rate: 20 kHz at 44.1 kHz. The stop band starts at that rate's Nyquist frequency. */
const PASS_EDGE = 20 / 44.1;
const ATTENUATION_DB = 130;
/** Ratios that need more phases interpolate between these, with an error below -130 dB. */
const MAX_PHASES = 2048;
/** How far the resampler rings to each side, in frames of the lower rate. */
const RINGING_FRAMES = 96;

/** The same sound at another rate, without delay. The length is scaled and rounded to the nearest frame. */
export function resampleSignal(signal: Signal, rateHz: number): Signal {
  if (signal.sampleRateHz === rateHz) return signal;
  const resampler = new Resampler(signal.sampleRateHz, rateHz, 1);
  const channels = signal.channels.map((each) => resampler.run(each, 0, resampler.lengthFor(each.length)));
  return { ...signal, sampleRateHz: rateHz, channels };
}

/** The same filters at another rate: samples are scaled so that the frequency response stays. */
export function resampleSet(set: BrirSet, rateHz: number): BrirSet {
  if (set.sampleRateHz === rateHz) return set;
  const resampler = new Resampler(set.sampleRateHz, rateHz, set.sampleRateHz / rateHz);
  const length = resampler.lengthFor(responseLength(set));
  // The tail is shared only from where the kernel no longer reaches an orientation's own part.
  const joint = Math.min(length, resampler.lengthFor(set.own[0][0].length + resampler.reach) + 1);
  const part = (index: number, from: number, to: number): EarPair => {
    const [left, right] = responseAt(set, index);
    return [resampler.run(left, from, to), resampler.run(right, from, to)];
  };
  const own = set.own.map((_, index) => part(index, 0, joint));
  return { ...set, sampleRateHz: rateHz, own, sharedTail: part(0, joint, length) };
}

/**
 * A FIR with the same frequency response at another rate, but `leadFrames` later: cutting off what the resampler
 * spreads before the first tap would change the response.
 */
export function resampleFilter(filter: Signal, rateHz: number): { filter: Signal; leadFrames: number } {
  if (filter.sampleRateHz === rateHz) return { filter, leadFrames: 0 };
  const ratio = filter.sampleRateHz / rateHz;
  const margin = Math.ceil(RINGING_FRAMES * Math.max(1, ratio));
  const channels = filter.channels.map((taps) => {
    const padded = new Float32Array(framesOf(filter) + 2 * margin);
    padded.set(taps, margin);
    return padded.map((tap) => tap * ratio);
  });
  return { filter: resampleSignal({ ...filter, channels }, rateHz), leadFrames: Math.round(margin / ratio) };
}

class Resampler {
  /** Input frames on each side that an output frame depends on. Even, for the unrolled sum. */
  readonly reach: number;
  private readonly phases: number;
  private readonly taps: Float64Array;

  constructor(
    private readonly fromHz: number,
    private readonly toHz: number,
    gain: number,
  ) {
    if (!(fromHz > 0 && toHz > 0)) throw new RangeError(`Cannot resample from ${fromHz} to ${toHz} Hz.`);
    const lower = Math.min(1, toHz / fromHz);
    const kernel = kaiserLowpass(PASS_EDGE * lower, lower / 2, ATTENUATION_DB);
    this.reach = 2 * Math.ceil((kernel.reach + 1) / 2);
    this.phases = Math.min(MAX_PHASES, toHz / greatestCommonDivisor(fromHz, toHz));
    const width = 2 * this.reach;
    this.taps = new Float64Array((this.phases + 1) * width).map(
      (_, i) => gain * kernel.at((i % width) - this.reach - Math.floor(i / width) / this.phases),
    );
  }

  lengthFor(frames: number): number {
    return frames === 0 ? 0 : Math.max(1, Math.round((frames * this.toHz) / this.fromHz));
  }

  /** Output frames `from` up to `to`. */
  run(input: Float32Array, from: number, to: number): Float32Array {
    const { fromHz, toHz, reach, phases } = this;
    const padded = new Float64Array(input.length + 2 * reach);
    padded.set(input, reach);
    const output = new Float32Array(to - from);
    for (let n = from; n < to; n++) {
      const frame = Math.floor((n * fromHz) / toHz);
      const position = (Math.max(0, n * fromHz - frame * toHz) * phases) / toHz;
      const phase = Math.floor(position);
      const value = this.filter(padded, frame | 0, phase | 0);
      const step = position === phase ? 0 : this.filter(padded, frame | 0, (phase + 1) | 0) - value;
      output[n - from] = value + (position - phase) * step;
    }
    return output;
  }

  private filter(samples: Float64Array, start: number, phase: number): number {
    const { taps } = this;
    const end = start + 2 * this.reach;
    let even = 0;
    let odd = 0;
    for (let i = start, tap = (2 * this.reach * phase) | 0; i < end; i += 4, tap += 4) {
      even += samples[i] * taps[tap] + samples[i + 2] * taps[tap + 2];
      odd += samples[i + 1] * taps[tap + 1] + samples[i + 3] * taps[tap + 3];
    }
    return even + odd;
  }
}

const greatestCommonDivisor = (a: number, b: number): number =>
  b === 0 ? a : greatestCommonDivisor(b, a % b);
