import { InputError } from '#base';
import { framesOf, type Signal } from '../datasets/signal.js';
import { convolve } from '../spectra/convolve.js';
import { soundingFrames, strongestChannel } from './deconvolve.js';
import { repetitionOf } from './repeats.js';

/** For each order n, the inner terms of a primitive polynomial x^n + ... + 1. */
const TAPS: Record<number, number[]> = {
  10: [3],
  11: [2],
  12: [1, 4, 6],
  13: [1, 3, 4],
  14: [1, 6, 10],
  15: [1],
  16: [1, 3, 12],
  17: [3],
  18: [7],
  19: [1, 2, 5],
  20: [3],
};

/** One period of a maximum-length sequence of order 10 to 20: 2^order - 1 values of 1 or -1. */
export function maximumLengthSequence(order: number): Float32Array {
  const taps = TAPS[order];
  if (!taps)
    throw new InputError(`There is no sequence of order ${order}.`, 'Choose an order from 10 to 20.');
  const bits = new Uint8Array(2 ** order - 1).fill(1, 0, order);
  for (let i = 0; i + order < bits.length; i++)
    bits[i + order] = taps.reduce((bit, tap) => bit ^ bits[i + tap], bits[i]);
  return Float32Array.from(bits, (bit) => 1 - 2 * bit);
}

/** Whether a file holds two or more periods of a maximum-length sequence, of any taps and level. */
export function isMaximumLength(played: Signal): boolean {
  const samples = strongestChannel(played);
  const { startFrame, endFrame } = soundingFrames(samples);
  const level = Math.abs(samples[startFrame]);
  if (
    samples.subarray(startFrame, endFrame).some((sample) => Math.abs(Math.abs(sample) - level) > 1e-3 * level)
  )
    return false;
  const { periodFrames, count } = repetitionOf(samples);
  return count > 1 && Number.isInteger(Math.log2(periodFrames + 1));
}

/** The response, a period long, from one period of the steady state that `sequence` brings about. */
export function correlateWithSequence(period: Float64Array, sequence: Float32Array): Float64Array {
  const { length } = sequence;
  const linear = convolve(period, sequence.toReversed());
  const circular = period.map((_, lag) => linear[length - 1 + lag] + (lag > 0 ? linear[lag - 1] : 0));
  // The autocorrelation is the period at lag 0 and -1 elsewhere; adding the sum undoes that -1.
  const sum = circular.reduce((total, value) => total + value);
  return circular.map((value) => (value + sum) / ((length + 1) * sequence[0] ** 2));
}

/** The first period lets the room settle, and the others are averaged. Delay and decay must fit into one period. */
export function mlsResponse(recording: Signal, played: Signal): { response: Signal; averages: number } {
  if (!isMaximumLength(played)) {
    throw new InputError(
      'The excitation is not two or more periods of a maximum-length sequence.',
      'Give the file that was played, or choose another method.',
    );
  }
  if (recording.sampleRateHz !== played.sampleRateHz)
    throw new InputError(
      'A sequence cannot be correlated at another sample rate.',
      'Play and record on one clock.',
    );
  const samples = strongestChannel(played);
  const { startFrame } = soundingFrames(samples);
  const { periodFrames, count } = repetitionOf(samples);
  const averages = Math.min(count, Math.floor((framesOf(recording) - startFrame) / periodFrames)) - 1;
  if (averages < 1)
    throw new InputError(
      'The recording is shorter than two periods of the sequence.',
      'Record all of the file.',
    );
  const channels = recording.channels.map((take) => {
    const mean = new Float64Array(periodFrames);
    for (let i = 0; i < averages * periodFrames; i++)
      mean[i % periodFrames] += take[startFrame + periodFrames + i] / averages;
    const response = correlateWithSequence(mean, samples.subarray(startFrame, startFrame + periodFrames));
    // A converter's offset comes back as an offset, which shows where the response has died away.
    const end = response.subarray(Math.floor(0.9 * periodFrames));
    const offset = end.reduce((sum, value) => sum + value / end.length, 0);
    return new Float32Array(response.map((value) => value - offset));
  });
  return { response: { sampleRateHz: recording.sampleRateHz, channels }, averages };
}
