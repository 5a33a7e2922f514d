import { RealFft, type Spectrum } from '../spectra/fft.js';
import { FADE_MS } from './direct-sound.js';
import { addAt, ramp } from './filters.js';
import type { Timeline } from './subbands.js';

/** Fades a spectrum's sound in around `startMs`. It may be the lowest part of the timeline's, for less work. */
export function gateInPlace(spectrum: Spectrum, { fft, rateHz, lead }: Timeline, startMs: number): Spectrum {
  const own = RealFft.of(2 * (spectrum.re.length - 1));
  const samples = own.inverse(spectrum);
  const step = fft.size / own.size;
  for (let i = 0, gain = 0; gain < 1 && i < samples.length; i++) {
    gain = ramp(((1000 * (i * step - lead)) / rateHz - startMs) / FADE_MS + 0.5);
    samples[i] *= gain;
  }
  return own.forward(samples, spectrum);
}

/** Adds each ear's change to its spectrum, as far as it lies after `startMs`. The changes are used up. */
export function addGated(
  spectra: Spectrum[],
  changes: Spectrum[],
  timeline: Timeline,
  startMs: number,
): void {
  changes.forEach((change, side) => {
    gateInPlace(change, timeline, startMs);
    addAt(spectra[side].re, change.re);
    addAt(spectra[side].im, change.im);
  });
}
