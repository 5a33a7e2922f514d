import { Random } from '#base';
import { dbToGain, dbToPower, energyOf, meanOf, peakOf } from '../levels/level.js';
import { type Objective, onSphere } from './lbfgs.js';
import { RISE_S } from './metrics.js';
import { roughDecayTimeS, syntheticNeighbour } from './neighbours.js';
import { Paths } from './paths.js';
import type { MeasuredPaths, ReshapingOptions } from './reshaping-options.js';
import { spectralTerms } from './spectral-terms.js';
import { bandPassTarget } from './target.js';
import { changeLags, MovementError } from './terms/movement.js';
import { objectiveOf } from './terms/term.js';
import { costsOfDecayingError, errorTerm, type Norms, ratioTerm } from './terms/time.js';
import { arrivalOf, directEnd, maskingWindows, shorteningWindows, type Windows } from './windows.js';

/** A maximum has no useful slope, so it is approached by ever higher norms. */
const RISING_NORMS = [2, 8, 32, 128, 512];
/** The weight of what a nearer loudspeaker could send before the direct sound: 40 dB. */
const PRE_ECHO_WEIGHT = 100;

export const hasTarget = ({ method }: Pick<ReshapingOptions, 'method'>): boolean =>
  method === 'least-squares' || method === 'error-aware' || method === 'minimax';

/** A reshaping problem as objectives, to be minimised one after the other. */
export class Design {
  readonly start: Float64Array;
  /** For each ear, the frame at which the direct sound is to arrive. */
  readonly arrivals: number[];
  readonly paths: Paths;
  readonly stages: Objective[];
  private readonly responses: Float64Array[][];
  /** For each output. */
  private readonly wanted: boolean[];
  private readonly decayTimeS: number;

  constructor(
    private readonly room: MeasuredPaths,
    private readonly options: ReshapingOptions,
  ) {
    const { taps } = options;
    const [first] = room.positions;
    const heard = first.filter((_, ear) => room.wanted[ear]);
    this.decayTimeS = options.decayTimeS ?? roughDecayTimeS(heard[0][0], room.rateHz);
    // The spectral norms' weight is meant for responses of unit energy.
    const gain = 1 / Math.sqrt(meanOf(heard.flat().map((each) => energyOf(each))));
    this.responses = [...room.positions.flat(), ...this.neighbours()].map((row) =>
      row.map((each) => each.map((sample) => gain * sample)),
    );
    this.wanted = this.responses.map((_, m) => room.wanted[m % first.length]);
    this.paths = new Paths(this.responses, taps);

    // Each filter starts as the delay that lets its loudspeaker's sound arrive with the farthest one's.
    const travels = first[0].map((_, l) => Math.round(meanOf(first.map((row) => arrivalOf(row[l])))));
    const delays = travels.map((travel) => Math.min(taps - 1, Math.max(...travels) - travel));
    const later = hasTarget(options) ? options.delayFrames : 0;
    this.arrivals = first.map(
      (row) => later + Math.min(...row.map((each, l) => arrivalOf(each) + delays[l])),
    );
    this.start = new Float64Array(delays.length * taps);
    if (!hasTarget(options))
      delays.forEach(
        (delay, l) =>
          (this.start[l * taps + delay] =
            room.leading === undefined ? 1 / Math.sqrt(delays.length) : Number(l === room.leading)),
      );
    this.paths.forward(this.start);
    this.stages = hasTarget(options)
      ? this.errorStages()
      : this.ratioStages(Math.max(...delays) > RISE_S * room.rateHz);
  }

  private neighbours(): Float64Array[][] {
    const { robust, neighbours, seed } = this.options;
    if (robust !== 'neighbours') return [];
    const settings = { ...this.options, rateHz: this.room.rateHz, decayTimeS: this.decayTimeS };
    const random = new Random('neighbours', seed);
    return Array.from({ length: neighbours }, () =>
      this.room.positions[0].map((row) => row.map((each) => syntheticNeighbour(each, settings, random))),
    ).flat();
  }

  private windows(guardsPreEcho: boolean): Windows[] {
    const { rateHz, wanted } = this.room;
    const {
      method,
      windows = method === 'shortening' ? 'shortening' : 'masking',
      floorDb,
      crosstalkDb,
    } = this.options;
    const ofEars = this.arrivals.map((arrival, ear) => {
      const { desired, unwanted } = (windows === 'masking' ? maskingWindows : shorteningWindows)(
        arrival,
        rateHz,
        this.paths.frames,
      );
      if (guardsPreEcho && windows === 'masking')
        unwanted.fill(PRE_ECHO_WEIGHT, 0, Math.max(0, arrival - Math.round(RISE_S * rateHz)));
      if (method === 'fixed-peak') {
        const direct = this.paths.outputs[ear].samples
          .subarray(arrival, directEnd(arrival, rateHz))
          .map(Math.abs);
        desired.fill(0)[arrival + direct.indexOf(peakOf([direct]))] = 1;
      }
      return {
        desired,
        unwanted: unwanted.map((weight) => Math.min(weight, dbToGain(-(floorDb ?? -Infinity)))),
      };
    });
    const crosstalk = {
      desired: new Float64Array(this.paths.frames),
      unwanted: ofEars[0].unwanted.map((_, n) =>
        Math.max(dbToGain(crosstalkDb), ...ofEars.map(({ unwanted }) => unwanted[n])),
      ),
    };
    return this.responses.map((_, m) => (wanted[m % wanted.length] ? ofEars[m % wanted.length] : crosstalk));
  }

  private ratioStages(guardsPreEcho: boolean): Objective[] {
    const { paths, options, room } = this;
    const windows = this.windows(guardsPreEcho);
    const spectral = spectralTerms(
      paths,
      paths.outputs.filter((_, m) => this.wanted[m]),
      room.rateHz,
      options,
    );
    const lagsOf = (row: Float64Array[]): Float64Array[] =>
      row.map((each) => changeLags(each, room.rateHz, options.distanceM));
    const moved =
      options.robust === 'stochastic'
        ? {
            weight: options.beta,
            error: new MovementError(
              paths.filters,
              this.responses.map(lagsOf),
              windows.map(({ unwanted }) => unwanted),
            ),
          }
        : undefined;
    const both = (p: number): Norms => ({ desired: p, unwanted: p });
    const stages =
      options.method === 'p-norm'
        ? [{ desired: options.desiredNorm, unwanted: options.unwantedNorm }]
        : (options.method === 'max-norm' ? RISING_NORMS.slice(1) : [2]).map(both);
    return stages.map((norms) =>
      onSphere(objectiveOf(paths, [ratioTerm(paths.outputs, windows, norms, moved), ...spectral])),
    );
  }

  private errorStages(): Objective[] {
    const { paths, options, arrivals } = this;
    const { rateHz } = this.room;
    const [{ frames, taps }, { method, bandHz }] = [paths, options];
    const arrivalAt = (m: number): number => arrivals[m % arrivals.length];
    const targets = this.wanted.map((isWanted, m) =>
      isWanted && bandHz
        ? bandPassTarget(bandHz, rateHz, arrivalAt(m), frames)
        : new Float64Array(frames).fill(Number(isWanted), arrivalAt(m), arrivalAt(m) + 1),
    );
    // Relaxed: the 50 ms after the direct sound are free.
    const weights = this.wanted.map((isWanted, m) =>
      isWanted && options.windows === 'shortening'
        ? shorteningWindows(arrivalAt(m), rateHz, frames).unwanted.fill(1, arrivalAt(m), arrivalAt(m) + 1)
        : new Float64Array(frames).fill(1),
    );
    const decayFrames = this.decayTimeS * rateHz;
    const errorPower = dbToPower(-options.mismatchDb) * (1 - 10 ** (-6 / decayFrames));
    const costs =
      method === 'error-aware'
        ? weights
            .map((each) => costsOfDecayingError(each, taps, errorPower, decayFrames))
            .reduce((sum, each) => sum.map((cost, j) => cost + each[j]))
        : new Float64Array(taps).fill(method === 'minimax' ? 0 : options.regularisation * weights.length);
    return (method === 'minimax' ? RISING_NORMS : [2]).map((p) =>
      logarithmOf(objectiveOf(paths, [errorTerm(paths, targets, weights, p, costs)])),
    );
  }
}

/** It has the same minimum, and its gains are shares, as those of the ratio are. */
const logarithmOf =
  (objective: Objective): Objective =>
  (x, gradient) => {
    const value = objective(x, gradient) + 1e-24;
    for (let i = 0; i < gradient.length; i++) gradient[i] /= value;
    return Math.log(value);
  };
