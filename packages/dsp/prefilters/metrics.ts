import { energyOf, gainToDb, peakOf, powerToDb } from '../levels/level.js';
import { fftSizeFor, powersOf, RealFft } from '../spectra/fft.js';
import { directEnd, maskingWindow } from './windows.js';

/** Against the direct sound. Weaker samples do not count, whatever the masking limit. */
export const AUDIBLE_FLOOR = 0.001;
/** A band-limited pulse rises for about this long before its arrival. */
export const RISE_S = 0.001;

export const directPeakOf = (response: Float64Array, arrival: number, rateHz: number): number =>
  peakOf([response.subarray(arrival, directEnd(arrival, rateHz))]);

/** nPRQ: the mean excess over the masking limit of the samples that exceed it. It can fall while their count rises. */
export function audibleReverberation(
  response: Float64Array,
  arrival: number,
  rateHz: number,
): { nprqDb: number; count: number } {
  const peak = directPeakOf(response, arrival, rateHz) || peakOf([response]);
  let [sumDb, count] = [0, 0];
  maskingWindow(arrival, rateHz, response.length).forEach((weight, n) => {
    const level = Math.abs(response[n]) / peak;
    if (!(level > AUDIBLE_FLOOR && level * weight > 1)) return;
    sumDb += gainToDb(level * weight);
    count++;
  });
  return { nprqDb: sumDb / (count || 1), count };
}

/** The first bin of a band, and the one after its last. */
export const binsOf = ([lowHz, highHz]: number[], rateHz: number, size: number): [number, number] => [
  Math.ceil((lowHz * size) / rateHz),
  Math.min(size / 2, Math.floor((highHz * size) / rateHz)) + 1,
];

/** The geometric over the arithmetic mean of the power spectrum in a band, and its standard deviation in dB. */
export function spectralFlatness(
  response: Float64Array,
  bandHz: number[],
  rateHz: number,
): { flatness: number; rippleDb: number } {
  const fft = RealFft.of(fftSizeFor(Math.max(response.length, 1024)));
  const powers = powersOf(fft.forward(response)).subarray(...binsOf(bandHz, rateHz, fft.size));
  const meanOver = (values: Float64Array): number => values.reduce((a, b) => a + b, 0) / values.length;
  const mean = meanOver(powers);
  const levelsDb = powers.map((power) => powerToDb(Math.max(1e-12, power / mean || 0)));
  const meanDb = meanOver(levelsDb);
  return {
    flatness: 10 ** (meanDb / 10),
    rippleDb: Math.sqrt(meanOver(levelsDb.map((each) => (each - meanDb) ** 2))),
  };
}

/** The largest sample before the direct sound, against its peak. */
export function preEchoDb(response: Float64Array, arrival: number, rateHz: number): number | null {
  const peak = peakOf([response.subarray(0, Math.max(0, arrival - Math.round(RISE_S * rateHz)))]);
  return peak > 0 ? gainToDb(peak / (directPeakOf(response, arrival, rateHz) || peak)) : null;
}

/** The energy outside the direct sound, against that within. */
export function indirectDb(response: Float64Array, arrival: number, rateHz: number): number {
  const direct = energyOf(response.subarray(arrival, directEnd(arrival, rateHz)));
  return powerToDb(energyOf(response) - direct) - powerToDb(direct);
}

/** The filters' summed power at the frequency where it is highest. */
export function peakPowerOf(filters: Float64Array[]): number {
  const fft = RealFft.of(fftSizeFor(4 * filters[0].length));
  const powers = filters.map((filter) => powersOf(fft.forward(filter)));
  return peakOf([powers.reduce((sum, each) => sum.map((power, k) => power + each[k]))]);
}
