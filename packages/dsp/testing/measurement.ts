// A simulated measurement: a distorting loudspeaker, a room, and noise.
import { convolve } from '../spectra/convolve.js';
import { fftSizeFor, RealFft } from '../spectra/fft.js';
import { noise } from './signals.js';

/** The polynomial x + a x² + b x³ + ..., at twice the rate, so that nothing up to the third order aliases. */
export function distorted(samples, coefficients = [0.1, 0.05]) {
  const size = fftSizeFor(samples.length + 256);
  const [plain, fine] = [RealFft.of(size), RealFft.of(2 * size)];
  const { re, im } = plain.forward(samples);
  const wide = { re: new Float64Array(size + 1), im: new Float64Array(size + 1) };
  wide.re.set(re);
  wide.im.set(im);
  const added = fine.inverse(wide);
  for (let i = 0; i < added.length; i++) {
    const x = 2 * added[i];
    let sum = 0;
    for (let order = coefficients.length - 1; order >= 0; order--) sum = sum * x + coefficients[order];
    added[i] = sum * x * x;
  }
  const narrow = plain.inverse(fine.forward(added));
  return samples.map((sample, i) => sample + narrow[i] / 2);
}

/** What the microphones record of `played`, for as long as it lasts. `rooms` has each source's response at each. */
export function recorded(played, rooms, { noiseRms = 0, seed = 1, frames = played.channels[0].length } = {}) {
  const channels = rooms[0].map((_, microphone) => {
    const take = noiseRms ? noise(frames, seed + 1000 * microphone) : new Float32Array(frames);
    for (let i = 0; i < frames; i++) take[i] *= noiseRms;
    for (const [source, samples] of played.channels.entries()) {
      const first = samples.findIndex((sample) => sample !== 0);
      const last = samples.findLastIndex((sample) => sample !== 0);
      const sound = convolve(samples.subarray(first, last + 1), rooms[source][microphone]);
      for (let i = 0; i < Math.min(sound.length, frames - first); i++) take[first + i] += sound[i];
    }
    return take;
  });
  return { sampleRateHz: played.sampleRateHz, channels };
}

export const throughLoudspeaker = (signal, coefficients) => ({
  ...signal,
  channels: signal.channels.map((samples) => distorted(samples, coefficients)),
});

/** A unit pulse after `delay` frames, and a Gaussian tail. */
export function pulseRoom(
  delay,
  rateHz,
  { t60S = 0.075, lengthS = 0.1, deviation = 0.05, seed = delay } = {},
) {
  const tail = noise(Math.round(lengthS * rateHz), seed).map(
    (sample, i) => deviation * sample * 10 ** ((-3 * i) / rateHz / t60S),
  );
  tail[0] = 1;
  const room = new Float32Array(delay + tail.length);
  room.set(tail, delay);
  return room;
}

/** The energy of `found - truth` over that of `truth`, between two frequencies. */
export function errorDb(found, truth, rateHz, [fromHz, toHz]) {
  const fft = RealFft.of(fftSizeFor(Math.max(found.length, truth.length)));
  const [a, b] = [fft.forward(found), fft.forward(truth)];
  let [error, energy] = [0, 0];
  for (let k = Math.ceil((fromHz * fft.size) / rateHz); k <= (toHz * fft.size) / rateHz; k++) {
    error += (a.re[k] - b.re[k]) ** 2 + (a.im[k] - b.im[k]) ** 2;
    energy += b.re[k] ** 2 + b.im[k] ** 2;
  }
  return 10 * Math.log10(error / energy);
}
