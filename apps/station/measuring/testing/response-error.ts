import { RealFft } from '#dsp';

/** The energy of the difference between `fromHz` and `toHz`, re that of `truth`, which is first delayed by `shift` frames. */
export function errorDb(measured, truth, { shift, rateHz, fromHz, toHz }) {
  const fft = RealFft.of(16_384);
  const moved = new Float64Array(fft.size);
  truth.forEach((sample, i) => (moved[(i + shift + fft.size) % fft.size] = sample));
  const [a, b] = [fft.forward(measured), fft.forward(moved)];
  let [difference, energy] = [0, 0];
  for (let k = Math.ceil((fromHz * fft.size) / rateHz); k < (toHz * fft.size) / rateHz; k++) {
    difference += (a.re[k] - b.re[k]) ** 2 + (a.im[k] - b.im[k]) ** 2;
    energy += b.re[k] ** 2 + b.im[k] ** 2;
  }
  return 10 * Math.log10(difference / energy);
}

export const peakAt = (samples) =>
  samples.reduce((best, x, i) => (Math.abs(x) > Math.abs(samples[best]) ? i : best), 0);
