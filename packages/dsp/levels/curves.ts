// Audio reduced to a few hundred points, for the eye.
import { fftSizeFor, RealFft } from '../spectra/fft.js';
import { energyOf, powerToDb } from './level.js';

export interface Curve {
  x: number[];
  y: number[];
}

const BLOCKS = 500;
const LONGEST_FFT = 2 ** 19;
/** A short response is padded to this, so that its lowest bands hold a bin. */
const SHORTEST_FFT = 2 ** 14;
const BANDS_IN_OCTAVE = 6;

function blocksOf(samples: Float32Array, rateHz: number): { atS: number; block: Float32Array }[] {
  const frames = Math.ceil(samples.length / BLOCKS);
  return Array.from({ length: Math.ceil(samples.length / frames) }, (_, i) => ({
    atS: (i * frames) / rateHz,
    block: samples.subarray(i * frames, (i + 1) * frames),
  }));
}

/** The lowest and the highest sample of each block in turn, over seconds, so that no peak is lost. */
export function waveformCurve(samples: Float32Array, rateHz: number): Curve {
  const blocks = blocksOf(samples, rateHz);
  return {
    x: blocks.flatMap(({ atS }) => [atS, atS]),
    y: blocks.flatMap(({ block }) => [Math.min, Math.max].map((pick) => block.reduce((a, b) => pick(a, b)))),
  };
}

/** The mean square of each block in dB, over seconds. Unlike a backward integral, it shows the noise floor. */
export function levelCurve(samples: Float32Array, rateHz: number): Curve {
  const blocks = blocksOf(samples, rateHz);
  return {
    x: blocks.map(({ atS }) => atS),
    y: blocks.map(({ block }) => powerToDb(energyOf(block) / block.length)),
  };
}

/** The mean squared magnitude in sixths of an octave from 20 Hz, in dB: a unit impulse gives 0 dB throughout. */
export function spectrumCurve(samples: Float32Array, rateHz: number): Curve {
  const size = Math.min(LONGEST_FFT, Math.max(SHORTEST_FFT, fftSizeFor(samples.length)));
  const powers = new Float64Array(size / 2 + 1);
  for (let from = 0; from < samples.length; from += size) {
    const { re, im } = RealFft.of(size).forward(samples.subarray(from, from + size));
    for (let k = 0; k < powers.length; k++) powers[k] += re[k] ** 2 + im[k] ** 2;
  }
  const curve: Curve = { x: [], y: [] };
  const halfBand = 2 ** (0.5 / BANDS_IN_OCTAVE);
  for (let hz = 20; hz * halfBand <= rateHz / 2; hz *= halfBand ** 2) {
    const [low, high] = [hz / halfBand, hz * halfBand].map((edgeHz) => Math.ceil((edgeHz * size) / rateHz));
    if (high === low) continue;
    curve.x.push(hz);
    curve.y.push(powerToDb(powers.subarray(low, high).reduce((a, b) => a + b) / (high - low)));
  }
  return curve;
}
