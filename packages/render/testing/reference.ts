import { Random } from '#base';
import { emptyEarPair } from '#dsp';

export function noise(frames, seed, scale = 1) {
  const random = new Random(seed);
  return Float32Array.from({ length: frames }, () => scale * (random.uniform() - 0.5));
}

export const mono = (samples, sampleRateHz = 48000) => ({ sampleRateHz, channels: [samples] });

/** Noise that does not decay, so that a fault in the last partition weighs as much as one in the first. */
export function noiseSet({ yawsDeg = [0], frames, tailFrames = 0, sampleRateHz = 48000, seed = 1 }) {
  const scale = 1 / Math.sqrt(frames + tailFrames);
  const pair = (length, n) => [0, 1].map((ear) => noise(length, 1000 * seed + 2 * n + ear, scale));
  return {
    kind: 'brir',
    simulated: true,
    sampleRateHz,
    orientations: yawsDeg.map((yawDeg) => ({ yawDeg, pitchDeg: 0 })),
    own: yawsDeg.map((_, i) => pair(frames, i + 1)),
    sharedTail: tailFrames ? pair(tailFrames, 0) : emptyEarPair(),
  };
}

/** One sample of the direct convolution, in float64. */
export function convolvedAt(x, h, frame) {
  let sum = 0;
  const last = Math.min(frame, x.length - 1);
  for (let i = Math.max(0, frame - h.length + 1); i <= last; i++) sum += x[i] * h[frame - i];
  return sum;
}

/** The error's energy over the expected energy, in dB, at every `stride`th frame. */
export function errorDb(actual, expectedAt, from = 0, to = actual.length, stride = 1) {
  let error = 0;
  let energy = 0;
  for (let frame = from; frame < to; frame += stride) {
    const expected = expectedAt(frame);
    error += (actual[frame] - expected) ** 2;
    energy += expected ** 2;
  }
  return 10 * Math.log10(error / energy);
}

/** The worse ear's error against direct convolution of `x` with a pair of responses. */
export function convolutionErrorDb(channels, x, pair, from = 0, to = channels[0].length, stride = 7) {
  const errors = pair.map((h, ear) => errorDb(channels[ear], (n) => convolvedAt(x, h, n), from, to, stride));
  return Math.max(...errors);
}
