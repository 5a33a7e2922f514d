import type { Random } from '#base';
import { emptySpectrum, type Spectrum } from './fft.js';

/** The transform of `size` frames of Gaussian white noise with power 1 and no offset. */
export function whiteSpectrum(size: number, random: Random): Spectrum {
  const spectrum = emptySpectrum(size);
  for (let k = 1; k < size / 2; k++) {
    const magnitude = Math.sqrt(-size * Math.log(1 - random.uniform()));
    const phase = 2 * Math.PI * random.uniform();
    spectrum.re[k] = magnitude * Math.cos(phase);
    spectrum.im[k] = magnitude * Math.sin(phase);
  }
  return spectrum;
}
