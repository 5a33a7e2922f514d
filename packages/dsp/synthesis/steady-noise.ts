import type { Random } from '#base';
import { eachEar } from '../datasets/ears.js';
import { LOWEST_SOURCE_HZ } from '../filters/biquad.js';
import type { Band, FilterBank } from '../filters/filter-bank.js';
import { energyOf, gainBetween } from '../levels/level.js';
import { fftSizeFor, type Spectrum } from '../spectra/fft.js';
import { whiteSpectrum } from '../spectra/noise.js';

/** Bands overlap, so that steadying one disturbs its neighbours a little: it is repeated. */
const ROUNDS = 3;
/** Power is held steady over blocks no shorter than this, so that the noise keeps its natural grain. */
const SHORTEST_BLOCK_S = 0.008;

/**
 * Two noises with the given coherence at each bin, split into bands of power 1. Left to chance, a narrow band's
 * power and coherence wander enough to change its decay time by several percent; here they are held steady.
 */
export function steadyNoise(bank: FilterBank, coherence: Float64Array, random: Random): Float64Array[][] {
  let spectra = mixedNoise(bank, coherence, random);
  const bandCoherences = bank.bands.map((band) => meanInBand(band, coherence));
  for (let round = 1; ; round++) {
    const ears = spectra.map((spectrum) => bank.splitSpectrum(spectrum));
    bank.bands.forEach((band, i) => {
      const share = round === ROUNDS ? 1 : band.widthHz / (bank.rateHz / 2);
      steadyBand(band, ears[0][i], ears[1][i], bandCoherences[i], share);
    });
    if (round === ROUNDS) return ears;
    spectra = eachEar((side) => bank.mergeSpectrum(ears[side]));
  }
}

/** left = u a + v b, right = u a - v b, with u = sqrt((1 + IC) / 2) and v = sqrt((1 - IC) / 2). */
function mixedNoise(bank: FilterBank, coherence: Float64Array, random: Random): [Spectrum, Spectrum] {
  const [left, right] = eachEar(() => whiteSpectrum(bank.fft.size, random));
  for (let k = 0; k < coherence.length; k++) {
    const gain = Math.min(1, ((k * bank.rateHz) / bank.fft.size / LOWEST_SOURCE_HZ) ** 2);
    const u = gain * Math.sqrt((1 + coherence[k]) / 2);
    const v = gain * Math.sqrt((1 - coherence[k]) / 2);
    mixAt(left.re, right.re, k, u, v);
    mixAt(left.im, right.im, k, u, v);
  }
  return [left, right];
}

function mixAt(a: Float64Array, b: Float64Array, i: number, u: number, v: number): void {
  const sum = u * a[i] + v * b[i];
  b[i] = u * a[i] - v * b[i];
  a[i] = sum;
}

function meanInBand({ firstBin, weights }: Band, values: Float64Array): number {
  const mean =
    weights.reduce((sum, weight, k) => sum + weight ** 2 * values[firstBin + k], 0) / energyOf(weights);
  return Math.max(-1, Math.min(1, mean));
}

/** The powers of the ears' sum and difference set the coherence; then each ear gets its own. */
function steadyBand(
  band: Band,
  left: Float64Array,
  right: Float64Array,
  coherence: number,
  power: number,
): void {
  const block = fftSizeFor(band.rateHz * Math.max(SHORTEST_BLOCK_S, 0.5 / band.widthHz));
  const toSumAndDifference = (): void => {
    for (let i = 0; i < left.length; i++) mixAt(left, right, i, Math.SQRT1_2, Math.SQRT1_2);
  };
  toSumAndDifference();
  holdPower(left, block, power * (1 + coherence));
  holdPower(right, block, power * (1 - coherence));
  toSumAndDifference();
  holdPower(left, block, power);
  holdPower(right, block, power);
}

/** Applies a gain that runs straight between block edges. The noise is periodic, so the ends meet. */
function holdPower(samples: Float64Array, block: number, power: number): void {
  const count = samples.length / block;
  const energies = Array.from({ length: count }, (_, i) => energyOf(samples, i * block, (i + 1) * block));
  const gains = energies.map((energy, i) =>
    gainBetween(energy + energies[(i + count - 1) % count], 2 * block * power),
  );
  gains.forEach((gain, i) => {
    const step = (gains[(i + 1) % count] - gain) / block;
    for (let n = 0; n < block; n++) samples[i * block + n] *= gain + step * n;
  });
}
