import { meanOf, powerToDb } from '../levels/level.js';
import { fftSizeFor, powersOf, RealFft } from '../spectra/fft.js';
import { addScaled } from '../spectra/vectors.js';
import { fadedOut, minimumPhaseOf } from '../synthesis/filters.js';
import { clamp } from '../synthesis/numbers.js';

export interface HeadphoneOptions {
  rateHz: number;
  bandHz: number[];
  taps: number;
  /** A share of the mean power in the band; a notch is filled by at most its inverse. */
  regularisation: number;
}

/**
 * For each ear, the minimum-phase inverse of its repetitions' mean power, since each placing of the headphones moves
 * the notches, and a delay would add to the tracker's. Outside the band, the gain at its edge holds.
 */
export function headphoneFilters(
  ears: Float64Array[][],
  { rateHz, bandHz, taps, regularisation }: HeadphoneOptions,
): Float64Array[] {
  const fft = RealFft.of(fftSizeFor(8 * Math.max(taps, ears[0][0].length)));
  const [low, high] = bandHz.map((hz) => Math.round((hz * fft.size) / rateHz));
  const spectra = ears.map((repetitions) => {
    const powers = new Float64Array(fft.size / 2 + 1);
    for (const response of repetitions)
      addScaled(powers, powersOf(fft.forward(response)), 1 / repetitions.length);
    return powers;
  });
  const mean = meanOf(spectra.flatMap((powers) => [...powers.subarray(low, high + 1)]));
  return spectra.map((powers) => {
    const gainsDb = powers.map((_, k) => -powerToDb(powers[clamp(k, low, high)] / mean + regularisation));
    return fadedOut(fft.inverse(minimumPhaseOf(gainsDb)), taps, taps >> 3);
  });
}
