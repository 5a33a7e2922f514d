import { emptySpectrum, RealFft, type Spectrum } from '../spectra/fft.js';

const NEPERS_PER_DB = Math.LN10 / 20;

/** The minimum-phase filter with the given gain at each bin, by folding the cepstrum. */
export function minimumPhaseOf(gainsDb: Float64Array): Spectrum {
  const fft = RealFft.of(2 * (gainsDb.length - 1));
  const spectrum = emptySpectrum(fft.size);
  spectrum.re.set(gainsDb);
  const cepstrum = fft.inverse(spectrum).fill(0, fft.size / 2 + 1);
  for (let i = 1; i < fft.size / 2; i++) cepstrum[i] *= 2;
  const { re, im } = fft.forward(cepstrum, spectrum);
  for (let k = 0; k < re.length; k++) {
    const gain = Math.exp(NEPERS_PER_DB * re[k]);
    re[k] = gain * Math.cos(NEPERS_PER_DB * im[k]);
    im[k] = gain * Math.sin(NEPERS_PER_DB * im[k]);
  }
  return spectrum;
}

/** Delays by any number of frames, round the ends of the transform. */
export function delayInPlace(spectrum: Spectrum, frames: number): Spectrum {
  const { re, im } = spectrum;
  const step = (-Math.PI * frames) / (re.length - 1);
  const stepRe = Math.cos(step);
  const stepIm = Math.sin(step);
  for (let k = 0, turnRe = 1, turnIm = 0; k < re.length; k++) {
    const turned = re[k] * turnRe - im[k] * turnIm;
    im[k] = re[k] * turnIm + im[k] * turnRe;
    re[k] = turned;
    const next = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = next;
  }
  return spectrum;
}

/** 0 up to a share of 0 and 1 from a share of 1, with half a cosine between. */
export const ramp = (share: number): number =>
  share <= 0 ? 0 : share >= 1 ? 1 : Math.sin((Math.PI / 2) * share) ** 2;

/** The first `frames` of `samples`, of which the last `fadeFrames` fade out. */
export function fadedOut(samples: ArrayLike<number>, frames: number, fadeFrames: number): Float64Array {
  const result = new Float64Array(Math.min(frames, samples.length));
  for (let i = 0; i < result.length; i++) result[i] = samples[i] * ramp((frames - i - 0.5) / fadeFrames);
  return result;
}

/** Adds `samples` to `target` from frame `start` on, as far as they fit. */
export function addAt(target: Float32Array | Float64Array, samples: ArrayLike<number>, start = 0): void {
  const end = Math.min(samples.length, target.length - start);
  for (let i = Math.max(0, -start); i < end; i++) target[start + i] += samples[i];
}
