import type { Spectrum } from '../spectra/fft.js';
import { BinClasses } from './bin-classes.js';
import { blend, DIFFUSE, STEERED, towards } from './covariance.js';
import { keepTarget } from './two-channel-wiener.js';

const ROUNDS = 3;
/** Below it, a phase has one direction, and a head model fits any head. */
const UNAMBIGUOUS_HZ = 1200;
/** Below and above that: the say of the band's gain against the bins below, and the pull back to the head model. */
const TRUST = { low: { gains: 0.9, head: 0.5 }, high: { gains: 0.1, head: 0.1 } };
const LEAST_PRIOR = 0.02;
/** The weight of what is expected, against all frames. It keeps a class that gets few frames from taking the other's. */
const EXPECTATION = 0.03;
const BLUR_PER_HZ = 2e-5;
const LOADING = 1e-3;
/** How far up the bins below are remembered: their masks as a share of the frequency, their covariances in Hz. */
const MEMORY = { masks: 0.2, targetHz: 300, restHz: 50 };

/**
 * Learns the covariances of target and rest from a segment, and filters with them. It takes the bins from the bottom
 * up. The cross product says when the target speaks in the low bands; each bin then guides the next, which carries the
 * target through the frequencies at which phase is ambiguous and the head model wrong.
 */
export class SpatialFilter {
  private readonly classes: BinClasses;
  private readonly priors: Float64Array;
  private readonly masksBelow: Float64Array;
  private targetBelow = STEERED;
  private restBelow = DIFFUSE;

  constructor(
    frames: number,
    private readonly binHz: number,
    private readonly floor: number,
  ) {
    this.classes = new BinClasses(frames);
    this.priors = new Float64Array(frames);
    this.masksBelow = new Float64Array(frames).fill(0.5);
  }

  /** `ears` are one bin over time, steered, and `guide` the gains of its band. */
  apply(ears: Spectrum[], guide: Float64Array | undefined, hz: number): void {
    const { classes, priors, masksBelow, binHz } = this;
    const total = classes.read(ears[0], ears[1]);
    if (total === 0) return;
    const gains = guide ?? masksBelow;
    const trust = hz < UNAMBIGUOUS_HZ ? TRUST.low : TRUST.high;
    for (let t = 0; t < priors.length; t++)
      priors[t] =
        LEAST_PRIOR + (1 - 2 * LEAST_PRIOR) * (trust.gains * gains[t] + (1 - trust.gains) * masksBelow[t]);

    const expected = [
      blend(this.targetBelow, DIFFUSE, BLUR_PER_HZ * (hz + 5)),
      towards(this.restBelow, DIFFUSE, 0.3),
    ];
    let [found, fitted] = [expected, expected];
    for (let round = 0; round < ROUNDS; round++) {
      found = classes.refit(fitted[0], fitted[1], priors);
      fitted = found.map((each, i) => blend(each, expected[i], EXPECTATION * total));
    }
    const sharp = [blend(found[0], expected[0], LOADING * total), blend(found[1], DIFFUSE, LOADING * total)];
    keepTarget(ears, sharp, classes.masks, this.floor);

    const step = Math.min(1, binHz / (MEMORY.masks * (hz + 100)));
    for (let t = 0; t < priors.length; t++) masksBelow[t] += step * (classes.masks[t] - masksBelow[t]);
    const follow = Math.min(1, binHz / MEMORY.targetHz);
    this.targetBelow = blend(towards(this.targetBelow, fitted[0], follow), STEERED, follow * trust.head);
    this.restBelow = towards(this.restBelow, fitted[1], Math.min(1, binHz / MEMORY.restHz));
  }
}
