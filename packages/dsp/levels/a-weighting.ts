import { framesOf, type Signal } from '../datasets/signal.js';
import { fftSizeFor, RealFft } from '../spectra/fft.js';

/** IEC 61672-1, annex E, as a ratio of powers before its normalisation. */
function aCurve(hz: number): number {
  const f2 = hz * hz;
  return (
    ((12_194 ** 2 * f2 * f2) / ((f2 + 20.6 ** 2) * (f2 + 12_194 ** 2))) ** 2 /
    ((f2 + 107.7 ** 2) * (f2 + 737.9 ** 2))
  );
}

/**
 * The A-weighted mean square of a channel, averaged over the channels, in dB re 1. The energy is spread over
 * `durationS`, so that a room's decay can count without its length diluting the level.
 */
export function aWeightedLevelDb(signal: Signal, durationS = framesOf(signal) / signal.sampleRateHz): number {
  const { channels, sampleRateHz } = signal;
  const size = fftSizeFor(framesOf(signal));
  let energy = 0;
  for (const channel of channels) {
    const { re, im } = RealFft.of(size).forward(channel);
    for (let bin = 1; bin < size / 2; bin++) {
      energy += (2 * aCurve((bin * sampleRateHz) / size) * (re[bin] ** 2 + im[bin] ** 2)) / size;
    }
  }
  return 10 * Math.log10(energy / aCurve(1000) / channels.length / (durationS * sampleRateHz));
}
