import { Random } from '#base';
import type { Signal } from '../datasets/signal.js';
import { aWeightedLevelDb } from '../levels/a-weighting.js';
import { dbToGain } from '../levels/level.js';
import { emptySpectrum, fftSizeFor, RealFft } from '../spectra/fft.js';

const LOWEST_HZ = 20;
const HIGHEST_HZ = 20_000;
const SHORTEST_S = 5;

/** One period of a noise with exactly equal power in each octave, at an A-weighted level in dB re 1. */
export function pinkNoise(sampleRateHz: number, levelDbA: number): Signal {
  const size = fftSizeFor(SHORTEST_S * sampleRateHz);
  const random = new Random('pink noise');
  const spectrum = emptySpectrum(size);
  for (let bin = 1; bin < size / 2; bin++) {
    const hz = (bin * sampleRateHz) / size;
    if (hz < LOWEST_HZ || hz > HIGHEST_HZ) continue;
    const phase = 2 * Math.PI * random.uniform();
    spectrum.re[bin] = Math.cos(phase) / Math.sqrt(hz);
    spectrum.im[bin] = Math.sin(phase) / Math.sqrt(hz);
  }
  const samples = Float32Array.from(RealFft.of(size).inverse(spectrum));
  const gain = dbToGain(levelDbA - aWeightedLevelDb({ sampleRateHz, channels: [samples] }));
  return { sampleRateHz, channels: [samples.map((sample) => sample * gain)] };
}
