import type { ArrayResponse } from '../datasets/array-response.js';
import { type BrirSet, type EarPair, emptyEarPair, type Orientation } from '../datasets/brir-set.js';
import { eachEar } from '../datasets/ears.js';
import type { HrirSet } from '../datasets/hrir-set.js';
import { requireComputable } from '../datasets/size-limit.js';
import { addProduct, emptySpectrum, fftSizeFor, RealFft, type Spectrum } from '../spectra/fft.js';
import { mix } from '../spectra/vectors.js';
import { ramp } from '../synthesis/filters.js';
import { measuredHead, sphereHead } from '../synthesis/head.js';
import { decompose, type DecompositionOptions, type PlaneWaves } from './decomposition.js';
import { orderOf } from './harmonics.js';
import { maglsFilters } from './magls.js';

const FILTER_S = 0.01;

export interface BinauralOptions extends Omit<DecompositionOptions, 'frames'> {
  /** Without them, a rigid sphere is the head. */
  hrirs?: HrirSet;
}

/** What a head in the array's place would have heard. Time 0 stays, and yaw 0 is the array's front. */
export function binauralSet(
  array: ArrayResponse,
  orientations: Orientation[],
  options: BinauralOptions,
): BrirSet {
  const { sampleRateHz, simulated, channels } = array;
  const { hrirs, progress } = options;
  requireComputable(
    2 * channels[0].length * orientations.length,
    `${orientations.length} orientations`,
    'Choose a larger yaw or pitch step.',
  );
  const waves = decompose(array, { ...options, progress: (share) => progress?.(share / 2) });
  const size = fftSizeFor(FILTER_S * sampleRateHz);
  const head = hrirs ? measuredHead(hrirs, sampleRateHz, size) : sphereHead(sampleRateHz, size);
  let ring: { pitchDeg: number; parts: Float64Array[][] } | undefined;
  const own = orientations.map(({ yawDeg, pitchDeg }, index): EarPair => {
    progress?.((1 + index / orientations.length) / 2);
    if (ring?.pitchDeg !== pitchDeg)
      ring = {
        pitchDeg,
        parts: maglsFilters(waves, head, pitchDeg).map((filters) => yawSeries(waves, filters)),
      };
    const { parts } = ring;
    const yawRad = (yawDeg * Math.PI) / 180;
    const gains = parts[0]
      .map((_, i) => i - waves.order)
      .map((m) => (m < 0 ? Math.sin(-m * yawRad) : Math.cos(m * yawRad)));
    return eachEar((side) => new Float32Array(mix(parts[side], gains)));
  });
  return { kind: 'derived', simulated, sampleRateHz, orientations, own, sharedTail: emptyEarPair() };
}

/** An ear's response as a Fourier series over yaw: entry `order + m` goes with cos(m yaw), and `order - m` with the sine. */
function yawSeries({ order, fft, spectra, frames }: PlaneWaves, filters: Spectrum[]): Float64Array[] {
  const sums = Array.from({ length: 2 * order + 1 }, () => emptySpectrum(fft.size));
  filters.forEach((short, channel) => {
    const filter = lengthened(short, fft);
    const n = orderOf(channel);
    const m = channel - n * n - n;
    addProduct(sums[order + Math.abs(m)], filter, spectra[channel], 1);
    if (m !== 0) addProduct(sums[order - Math.abs(m)], filter, spectra[channel - 2 * m], Math.sign(m));
  });
  return sums.map((sum) => fft.inverse(sum).subarray(0, frames));
}

/** The same filter, which reaches to both sides of time 0, in a longer transform. */
function lengthened(filter: Spectrum, fft: RealFft): Spectrum {
  const taps = RealFft.of(2 * (filter.re.length - 1)).inverse(filter);
  const padded = new Float64Array(fft.size);
  const half = taps.length / 2;
  for (let i = 1 - half; i < half; i++)
    padded[(i + fft.size) % fft.size] =
      taps[(i + taps.length) % taps.length] * ramp(3 - (3 * Math.abs(i)) / half);
  return fft.forward(padded);
}
