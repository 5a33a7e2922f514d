import type { BandWidth } from '../rooms/band-filters.js';
import { dbToPower, peakOf, powerToDb } from '../levels/level.js';
import {
  bandsWithin,
  middleOctave,
  meanPower,
  powerDensity,
  powerSpectrum,
  type PowerSpectrum,
} from './bands.js';
import type { Deconvolution } from './deconvolve.js';
import { stretchOf } from './samples.js';

export interface BandSnr {
  hz: number;
  /** For each channel, the response's energy in the band over that of one second of its noise. */
  snrDb: number[];
}

const SHORTEST_S = 0.02;
const LONGEST_S = 1;
/** Silence before the sweep is used from this length on. */
const SHORTEST_LEAD_S = 0.25;
/** Against the take's peak. No converter is this quiet. */
const NOISELESS = dbToPower(-130);

/**
 * The power density of the noise in each channel's response. It is read from the take, where it is quieter: at its
 * end, or before the sweep arrives. A tail that has not died away there counts as noise. `arrival` says between which
 * frames of the take the sweeps arrive.
 */
export function responseNoise(
  { takes, inverse, sweep, sampleRateHz }: Deconvolution,
  arrival: { startFrame: number; endFrame: number },
): PowerSpectrum[] {
  const [shortest, longest] = [SHORTEST_S, LONGEST_S].map((timeS) => Math.round(timeS * sampleRateHz));
  return takes.map((take) => {
    // An editor may have padded the take with digital silence.
    const first = Math.max(
      0,
      take.findIndex((sample) => sample !== 0),
    );
    const last = Math.max(shortest, take.findLastIndex((sample) => sample !== 0) + 1);
    const tailUpTo = (end: number): Float64Array => {
      const frames = Math.min(Math.max(shortest, Math.round((end - arrival.endFrame) / 4)), longest);
      return take.subarray(Math.max(0, end - frames), end);
    };
    // A computed take ends in zeros too. Before them it holds only the answer to the sweep's last frequencies.
    const isComputed =
      take.length - last > shortest &&
      (last - arrival.endFrame < shortest ||
        meanPower(powerDensity(tailUpTo(last), sampleRateHz), middleOctave(sweep.range)) <
          NOISELESS * peakOf([take]) ** 2);
    const stretches = [tailUpTo(isComputed ? take.length : last)];
    const leadEnd = arrival.startFrame - shortest;
    if (leadEnd - first >= SHORTEST_LEAD_S * sampleRateHz)
      stretches.push(take.subarray(Math.max(first, leadEnd - longest), leadEnd));
    return stretches
      .map((stretch) =>
        throughInverse(powerDensity(stretch, sampleRateHz, Math.ceil(stretch.length / 2)), inverse),
      )
      .reduce((a, b) => (noisePower(a) <= noisePower(b) ? a : b));
  });
}

/** The mean square of noise of that density. */
export const noisePower = (density: PowerSpectrum): number =>
  meanPower(density, { fromHz: 0, toHz: Infinity });

function throughInverse({ powers, binHz }: PowerSpectrum, inverse: PowerSpectrum): PowerSpectrum {
  const gainAt = (k: number): number =>
    meanPower(inverse, { fromHz: Math.max(0, k - 0.5) * binHz, toHz: (k + 0.5) * binHz });
  return { binHz, powers: powers.map((power, k) => power * gainAt(k)) };
}

/** Of the responses that lie in `frames` frames from `from` on. */
export function snrByBand(
  { wholes, sweep, sampleRateHz }: Deconvolution,
  noise: PowerSpectrum[],
  { from, frames }: { from: number; frames: number },
  width: BandWidth,
): BandSnr[] {
  const spectra = wholes.map((whole) => powerSpectrum(stretchOf(whole, from, frames), sampleRateHz));
  return bandsWithin(sweep.range, width).map((band) => ({
    hz: band.hz,
    snrDb: spectra.map((spectrum, channel) => {
      const [energy, density] = [meanPower(spectrum, band), meanPower(noise[channel], band)];
      // The stretch holds noise too. A response that is lost in it cannot be told from a tenth of it.
      const own = Math.max(energy - frames * density, 0.1 * energy);
      return powerToDb(own) - powerToDb(sampleRateHz * density);
    }),
  }));
}
