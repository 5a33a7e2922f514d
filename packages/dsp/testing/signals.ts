import { Random } from '#base';

export function noise(frames, seed = 1) {
  const random = new Random(seed);
  return Float32Array.from({ length: frames }, () => random.normal());
}

export const sine = (hz, rateHz, frames, gain = 1) =>
  Float32Array.from({ length: frames }, (_, i) => gain * Math.sin((2 * Math.PI * hz * i) / rateHz));

export const impulse = (frames, at, gain = 1) => new Float32Array(frames).fill(gain, at, at + 1);

export const monoSignal = (samples, sampleRateHz) => ({ sampleRateHz, channels: [samples] });

/** The Fourier transform at one frequency, summed directly. */
export function responseAtHz(samples, hz, rateHz) {
  let re = 0;
  let im = 0;
  samples.forEach((sample, i) => {
    re += sample * Math.cos((2 * Math.PI * hz * i) / rateHz);
    im -= sample * Math.sin((2 * Math.PI * hz * i) / rateHz);
  });
  return { re, im, levelDb: 20 * Math.log10(Math.hypot(re, im)) };
}

export const largestDifference = (a, b) =>
  a.length === b.length ? a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : Infinity;
