import type { Random } from '#base';
import { BAND_CENTRES_HZ, FilterBank } from '../filters/filter-bank.js';
import { multiplyInPlace } from '../levels/level.js';
import { whiteSpectrum } from '../spectra/noise.js';
import { bandLimit } from './arrivals.js';
import type { Shoebox } from './shoebox.js';

const POWER_STEP_HZ = 20;

/** Unrelated noises that decay as a room's diffuse sound does. */
export class DecayingNoise {
  private readonly bank: FilterBank;
  private readonly envelopes: Float64Array[];

  constructor(
    private readonly shoebox: Shoebox,
    private readonly rateHz: number,
    frames: number,
    private readonly random: Random,
  ) {
    this.bank = new FilterBank(BAND_CENTRES_HZ[32], rateHz, frames);
    this.envelopes = this.bank.bands.map((band) => {
      const gainAt = shoebox.diffuseEnvelope(band.centreHz, rateHz);
      return new Float64Array(band.size).map((_, i) => gainAt(i / band.rateHz));
    });
  }

  /** For each of several powers over frequency, its gain at each bin. */
  gainsFor(powersAt: (hz: number) => number[]): Float64Array[] {
    const { rateHz } = this;
    const { size } = this.bank.fft;
    const powers = Array.from({ length: Math.ceil(rateHz / 2 / POWER_STEP_HZ) + 1 }, (_, i) =>
      powersAt(i * POWER_STEP_HZ),
    );
    return powers[0].map((_, index) =>
      new Float64Array(size / 2 + 1).map((__, k) => {
        const hz = (k * rateHz) / size;
        return Math.sqrt(powers[Math.round(hz / POWER_STEP_HZ)][index]) * bandLimit(hz, rateHz);
      }),
    );
  }

  next(gains: Float64Array): Float64Array {
    const noise = whiteSpectrum(this.bank.fft.size, this.random);
    multiplyInPlace(noise.re, gains);
    multiplyInPlace(noise.im, gains);
    const parts = this.bank.splitSpectrum(noise).map((part, i) => multiplyInPlace(part, this.envelopes[i]));
    return this.bank.merge(parts).fill(0, 0, Math.floor(this.shoebox.firstReflectionS * this.rateHz));
  }
}
