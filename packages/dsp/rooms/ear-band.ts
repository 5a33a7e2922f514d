import { msToFrames } from '../datasets/time.js';
import { energyOf, powerToDb } from '../levels/level.js';
import { type BandFilter, filterBand } from './band-filters.js';
import {
  type DecayCurve,
  decayCurve,
  fitDecay,
  depthDbOf,
  type Truncation,
  truncationOf,
} from './decay-curve.js';

/** The cut between early and late is a fade this long, lest its click carry the bass into a weak high band. */
const CUT_MS = 1;
/** ISO 3382-1 wants the noise 10 dB below the lowest level that is evaluated. */
const HEADROOM_DB = 10;
/** The range that EDT needs; below it the energy ratios would rest on the extrapolated tail, too. */
const LEAST_RANGE_DB = 20;
/** A strong direct sound raises the maximum but not the decay. It may add this much to the curve's depth. */
const DIRECT_CREDIT_DB = 5;
/** A fade-out deepens a curve, but not the line fitted to it. That may miss the range by this much. */
const FADE_ALLOWANCE_DB = 5;
/** A decay must outlast the filter's own by this factor. */
const FILTER_MARGIN = 1.25;

/** EDT starts just below 0 dB, so that the filter's delay is left out. */
const SPANS_DB = { edt: [-0.1, -10], t20: [-5, -25], t30: [-5, -35] } as const;

/** A number, or the reason why there is none. */
export type Finding = number | string;

export interface Parts {
  early: Float64Array;
  late: Float64Array;
}

/** One ear's response in one band. `samples` start `leadFrames` before the onset. */
export class EarBand {
  readonly curve: DecayCurve | undefined;
  private readonly band: Float64Array;
  private readonly truncation: Truncation | undefined;
  /** The decay of the filter alone. */
  private readonly ringing: DecayCurve;

  constructor(
    private readonly samples: Float32Array,
    private readonly leadFrames: number,
    private readonly filter: BandFilter,
  ) {
    const { rateHz, ringingFrames } = filter;
    this.band = filterBand(samples, filter);
    this.truncation = truncationOf(this.band, filter);
    this.curve = this.truncation && decayCurve(this.band, rateHz, this.truncation);
    const whole = { endFrame: ringingFrames, noisePower: 0, tailEnergy: 0, tailFrames: 0 };
    this.ringing = decayCurve(filterBand(Float32Array.of(1), filter, ringingFrames), rateHz, whole);
  }

  /** The mean power gain in the band: 0 dB for a unit impulse at any rate. */
  get levelDb(): number {
    return powerToDb((this.curve?.energy ?? energyOf(this.band)) / this.ringing.energy);
  }

  /** From the response's maximum down to the noise, or to its last level if it was cut short. */
  get rangeDb(): number {
    if (!this.curve || !this.truncation) return 0;
    const { peakPower, tailEnergy, tailFrames } = this.truncation;
    const depthDb = depthDbOf(this.curve);
    const peakDb = powerToDb((peakPower * tailFrames) / tailEnergy);
    return Math.max(depthDb, Math.min(peakDb, depthDb + DIRECT_CREDIT_DB));
  }

  decayTime(name: keyof typeof SPANS_DB): Finding {
    const [topDb, bottomDb] = SPANS_DB[name];
    const neededDb = HEADROOM_DB - bottomDb;
    if (!this.curve || this.rangeDb < neededDb) return this.shortfall(neededDb);
    const fit = fitDecay(this.curve, topDb, bottomDb);
    if (!fit) return `the decay curve jumps through ${topDb} to ${bottomDb} dB`;
    if (fit.timeS < FILTER_MARGIN * (fitDecay(this.ringing, topDb, bottomDb)?.timeS ?? 0))
      return "the decay is about as fast as the band filter's own";
    if (name !== 'edt' && fit.fallDb < Math.min(neededDb, depthDbOf(this.curve)) - FADE_ALLOWANCE_DB)
      return `the response is faded out before a decay range of ${neededDb} dB`;
    return fit.timeS;
  }

  /** First moments add, so the filter's own is taken off. */
  centreTime(): Finding {
    if (!this.curve || this.rangeDb < LEAST_RANGE_DB) return this.shortfall(LEAST_RANGE_DB);
    return Math.max(0, this.curve.centreS - this.ringing.centreS - this.leadFrames / this.filter.rateHz);
  }

  /** Early over late energy. */
  energyRatio(limitMs: number): Finding {
    if (!this.truncation || this.rangeDb < LEAST_RANGE_DB) return this.shortfall(LEAST_RANGE_DB);
    const { endFrame, noisePower, tailEnergy } = this.truncation;
    const limit = this.limitFrame(limitMs);
    const lateFrames = endFrame - limit - this.ringing.centreS * this.filter.rateHz;
    const parts = this.split(limitMs);
    const early = energyOf(parts.early) - noisePower * limit;
    const late = energyOf(parts.late) - noisePower * lateFrames;
    if (lateFrames <= 0 || late <= 0) return `the decay is over within ${limitMs} ms`;
    return early > 0 ? early / (late + tailEnergy) : `the first ${limitMs} ms hold only noise`;
  }

  /** Cut first and filtered then, so that the filter moves no energy across the limit (ISO 3382-1, A.3.4). */
  split(limitMs: number): Parts {
    const fadeFrames = msToFrames(CUT_MS, this.filter.rateHz);
    const end = this.limitFrame(limitMs + CUT_MS / 2);
    const cut = this.samples.slice(0, end).map((sample, i) => {
      const share = Math.min(1, (end - i - 0.5) / fadeFrames);
      return sample * Math.sin((Math.PI / 2) * share) ** 2;
    });
    const early = filterBand(cut, this.filter, end + this.filter.ringingFrames);
    const late = this.band.slice(0, this.truncation?.endFrame);
    for (let i = 0; i < Math.min(early.length, late.length); i++) late[i] -= early[i];
    return { early, late };
  }

  private limitFrame(limitMs: number): number {
    return this.leadFrames + msToFrames(limitMs, this.filter.rateHz);
  }

  private shortfall(neededDb: number): string {
    if (!this.curve) return 'no decay stands out of the noise';
    return `the decay range is ${Math.floor(this.rangeDb)} dB, and ${neededDb} dB are needed`;
  }
}
