import type { Random } from '#base';
import { addScaled } from '../spectra/vectors.js';
import { DecayingNoise } from './decaying-noise.js';
import type { Shoebox } from './shoebox.js';
import { diffuseHarmonicPowers } from './sphere-head.js';

/** Exact up to about 6 kHz. Above, the tail changes more slowly with yaw than a real one. */
const HIGHEST_ORDER = 12;

/** A decaying diffuse field round the head, as circular harmonics: one field that every orientation listens to. */
export class DiffuseField {
  private readonly harmonics: { order: number; phaseRad: number; samples: Float64Array }[] = [];

  constructor(
    shoebox: Shoebox,
    rateHz: number,
    private readonly frames: number,
    random: Random,
  ) {
    const noise = new DecayingNoise(shoebox, rateHz, frames, random);
    const gains = noise.gainsFor((hz) => diffuseHarmonicPowers(hz, HIGHEST_ORDER));
    for (let order = 0; order <= HIGHEST_ORDER; order++) {
      for (const phaseRad of order === 0 ? [0] : [0, Math.PI / 2])
        this.harmonics.push({ order, phaseRad, samples: noise.next(gains[order]) });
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
