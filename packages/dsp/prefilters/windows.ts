import { peakOf } from '../levels/level.js';

const DIRECT_S = 0.004;
const CLEAR_S = 0.05;
/** Fielder's forward masking limit is -10 dB after the direct sound, and -70 dB this long after its arrival. */
const MASKING_S = 0.2;

/** The first frame within 20 dB of the peak. */
export function arrivalOf(response: Float64Array): number {
  const least = peakOf([response]) / 10;
  return response.findIndex((sample) => Math.abs(sample) >= least);
}

export const directEnd = (arrival: number, rateHz: number): number => arrival + Math.round(DIRECT_S * rateHz);

/** The inverse of the masking limit: a sample that exceeds 1 under it, against the direct sound's peak, is audible. */
export function maskingWindow(arrival: number, rateHz: number, frames: number): Float64Array {
  const end = directEnd(arrival, rateHz);
  const span = Math.log((arrival + Math.round(MASKING_S * rateHz)) / end);
  return new Float64Array(frames).map((_, n) => (n < end ? 0 : 10 ** (0.5 + (3 * Math.log(n / end)) / span)));
}

export interface Windows {
  desired: Float64Array;
  unwanted: Float64Array;
}

export const maskingWindows = (arrival: number, rateHz: number, frames: number): Windows => ({
  desired: new Float64Array(frames).fill(1, arrival, directEnd(arrival, rateHz)),
  unwanted: maskingWindow(arrival, rateHz, frames),
});

/** Those of the definition D50. */
export function shorteningWindows(arrival: number, rateHz: number, frames: number): Windows {
  const desired = new Float64Array(frames).fill(1, arrival, arrival + Math.round(CLEAR_S * rateHz) + 1);
  return { desired, unwanted: desired.map((weight) => 1 - weight) };
}
