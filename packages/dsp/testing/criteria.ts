// Room criteria by Butterworth filters and Schroeder integration: a route that shares nothing with the synthesis.

export const energy = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);

export const levelDb = (samples) => 10 * Math.log10(energy(samples));

export const correlation = (a, b) =>
  a.reduce((sum, sample, i) => sum + sample * b[i], 0) / Math.sqrt(energy(a) * energy(b));

/** A sixth-order high-pass and low-pass at the octave's edges. */
export function octave(samples, hz, rateHz) {
  const result = Float64Array.from(samples);
  for (const q of [0.5176, 0.7071, 1.9319]) {
    section(result, hz / Math.SQRT2 / rateHz, q, -1);
    section(result, (hz * Math.SQRT2) / rateHz, q, 1);
  }
  return result;
}

function section(samples, cutoff, q, sign) {
  const cos = Math.cos(2 * Math.PI * cutoff);
  const alpha = Math.sin(2 * Math.PI * cutoff) / (2 * q);
  const b = (1 - sign * cos) / 2;
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    const y = (b * (samples[i] + 2 * sign * x1 + x2) + 2 * cos * y1 - (1 - alpha) * y2) / (1 + alpha);
    x2 = x1;
    x1 = samples[i];
    y2 = y1;
    y1 = samples[i] = y;
  }
}

/** T30 of the ears' summed energy; NaN if the curve does not reach -35 dB. */
export function t30(ears, rateHz) {
  const curve = new Float64Array(ears[0].length + 1);
  for (let i = ears[0].length - 1; i >= 0; i--) curve[i] = curve[i + 1] + ears[0][i] ** 2 + ears[1][i] ** 2;
  const levels = curve.map((value) => 10 * Math.log10(value / curve[0]));
  const [from, to] = [-5, -35].map((limit) => levels.findIndex((level) => level < limit));
  if (to === ears[0].length) return NaN;
  const count = to - from;
  const moment = levels.subarray(from, to).reduce((sum, level, i) => sum + level * (i - (count - 1) / 2), 0);
  return -60 / ((12 * moment) / (count ** 3 - count)) / rateHz;
}
