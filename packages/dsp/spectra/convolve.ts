import { emptySpectrum, fftSizeFor, multiplySpectra, RealFft } from './fft.js';
import type { Samples } from './vectors.js';

/** The whole linear convolution, `a.length + b.length - 1` frames, by overlap-add in float64. */
export function convolve(a: Samples, b: Samples): Float64Array {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  if (short.length === 0) return new Float64Array(0);
  const result = new Float64Array(long.length + short.length - 1);
  const fft = RealFft.of(fftSizeFor(Math.min(result.length, Math.max(4 * short.length, 1024))));
  const hop = fft.size - short.length + 1;
  const filter = fft.forward(short);
  const spectrum = emptySpectrum(fft.size);
  const block = new Float64Array(fft.size);
  for (let start = 0; start < long.length; start += hop) {
    fft.forward(long.subarray(start, start + hop), spectrum);
    multiplySpectra(spectrum, filter, spectrum);
    fft.inverse(spectrum, block);
    const frames = Math.min(fft.size, result.length - start);
    for (let i = 0; i < frames; i++) result[start + i] += block[i];
  }
  return result;
}
