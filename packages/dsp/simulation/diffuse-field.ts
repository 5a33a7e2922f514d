import type { Random } from '#base';
import { BAND_CENTRES_HZ, FilterBank } from '../filters/filter-bank.js';
import { multiplyInPlace } from '../levels/level.js';
import { whiteSpectrum } from '../spectra/noise.js';
import { bandLimit } from './arrivals.js';
import type { Shoebox } from './shoebox.js';
import { diffuseHarmonicPowers } from './sphere-head.js';

/** Exact up to about 6 kHz. Above, the tail changes more slowly with yaw than a real one. */
const HIGHEST_ORDER = 12;
const POWER_STEP_HZ = 20;

/** A decaying diffuse field round the head, as circular harmonics: one field that every orientation listens to. */
export class DiffuseField {
  private readonly harmonics: { order: number; phaseRad: number; samples: Float64Array }[] = [];

  constructor(
    shoebox: Shoebox,
    rateHz: number,
    private readonly frames: number,
    random: Random,
  ) {
    const bank = new FilterBank(BAND_CENTRES_HZ[32], rateHz, frames);
    const envelopes = bank.bands.map((band) => {
      const gainAt = shoebox.diffuseEnvelope(band.centreHz, rateHz);
      return new Float64Array(band.size).map((_, i) => gainAt(i / band.rateHz));
    });
    const gains = harmonicGains(rateHz, bank.fft.size);
    const firstReflection = Math.floor(shoebox.firstReflectionS * rateHz);
    for (let order = 0; order <= HIGHEST_ORDER; order++) {
      for (const phaseRad of order === 0 ? [0] : [0, Math.PI / 2]) {
        const noise = whiteSpectrum(bank.fft.size, random);
        multiplyInPlace(noise.re, gains[order]);
        multiplyInPlace(noise.im, gains[order]);
        const parts = bank.splitSpectrum(noise).map((part, i) => multiplyInPlace(part, envelopes[i]));
        this.harmonics.push({ order, phaseRad, samples: bank.merge(parts).fill(0, 0, firstReflection) });
      }
    }
  }

  /** What the ear that points towards `earRad` hears, and the one opposite. */
  at(earRad: number): [Float64Array, Float64Array] {
    const [even, odd] = [new Float64Array(this.frames), new Float64Array(this.frames)];
    for (const { order, phaseRad, samples } of this.harmonics) {
      addScaled(order % 2 === 0 ? even : odd, samples, Math.cos(order * earRad - phaseRad));
    }
    const opposite = even.slice();
    addScaled(even, odd, 1);
    addScaled(opposite, odd, -1);
    return [even, opposite];
  }
}

/** For each order, its gain at each bin. */
function harmonicGains(rateHz: number, fftSize: number): Float64Array[] {
  const powers = Array.from({ length: Math.ceil(rateHz / 2 / POWER_STEP_HZ) + 1 }, (_, i) =>
    diffuseHarmonicPowers(i * POWER_STEP_HZ, HIGHEST_ORDER),
  );
  return powers[0].map((_, order) =>
    new Float64Array(fftSize / 2 + 1).map((__, k) => {
      const hz = (k * rateHz) / fftSize;
      return Math.sqrt(powers[Math.round(hz / POWER_STEP_HZ)][order]) * bandLimit(hz, rateHz);
    }),
  );
}

function addScaled(sum: Float64Array, samples: Float64Array, gain: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += gain * samples[i];
}
