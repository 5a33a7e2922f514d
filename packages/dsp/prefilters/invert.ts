import { InputError } from '#base';
import { energyOf, meanOf } from '../levels/level.js';
import { LeastSquares } from './least-squares.js';
import { mint, singular } from './mint.js';
import { splitFilters } from './paths.js';
import { bandPassTarget } from './target.js';
import { arrivalOf } from './windows.js';

/** The delays that are tried, after the arrival, as shares of the filter's length. */
const DELAY_SHARES = [1 / 32, 1 / 8, 1 / 4, 1 / 2];
/** A shorter delay has less latency and pre-echo. It wins within 1 dB of the best error, or below -40 dB. */
const [NEAR_BEST, GOOD_ENOUGH] = [10 ** 0.1, 1e-4];
const [TRIAL_STEPS, STEPS] = [25, 250];
/** MINT cannot choose by its error, which is nil at any delay. */
const MINT_DELAY_SHARE = 1 / 4;

export interface InversionOptions {
  rateHz: number;
  bandHz: number[];
  /** Of the target, from the start of the responses. By default it is chosen. */
  delayFrames?: number;
  progress?(share: number): void;
}

export interface Inversion {
  filters: Float64Array[];
  delayFrames: number;
}

/** `responses` are by receiver and loudspeaker. `regularisation` is a share of a response's mean energy. */
export function invertByLeastSquares(
  responses: Float64Array[][],
  taps: number,
  regularisation: number,
  options: InversionOptions,
): Inversion {
  const { rateHz, bandHz, progress } = options;
  const lambda = regularisation * responses.length * meanOf(responses.flat().map((each) => energyOf(each)));
  const system = new LeastSquares(responses, taps, lambda);
  const arrival = Math.max(...responses.flat().map(arrivalOf));
  const delays =
    options.delayFrames === undefined
      ? DELAY_SHARES.map((share) => arrival + Math.floor(share * taps))
      : [options.delayFrames];
  const targets = delays.map((delay) =>
    bandPassTarget(bandHz, rateHz, delay, responses[0][0].length + taps - 1),
  );
  const trials = system.solve(targets, TRIAL_STEPS, (share) => progress?.(0.3 * share));
  const errors = trials.map((filters, i) => system.errorOf(filters, targets[i]));
  const chosen = errors.findIndex((error) => error <= Math.max(GOOD_ENOUGH, NEAR_BEST * Math.min(...errors)));
  const [filters] = system.isExact
    ? [trials[chosen]]
    : system.solve([targets[chosen]], STEPS, (share) => progress?.(0.3 + 0.7 * share));
  return { filters: splitFilters(filters, taps), delayFrames: delays[chosen] };
}

/** Zeros that both responses start or end with are shared zeros, and are taken off first. */
export function invertByMint(responses: Float64Array[], options: InversionOptions): Inversion {
  const first = Math.min(...responses.map((each) => each.findIndex((sample) => sample !== 0)));
  const end = 1 + Math.max(...responses.map((each) => each.findLastIndex((sample) => sample !== 0)));
  const taps = end - first - 1;
  if (taps < 1) throw singular();
  const delayFrames =
    options.delayFrames ?? Math.max(...responses.map(arrivalOf)) + Math.floor(MINT_DELAY_SHARE * taps);
  if (delayFrames - first >= 2 * taps)
    throw new InputError('The delay is longer than the overall response.', 'Choose a shorter one.');
  const target = bandPassTarget(options.bandHz, options.rateHz, delayFrames - first, 2 * taps);
  const filters = mint(
    responses.map((each) => each.subarray(first, end)),
    target,
    options.progress,
  );
  return { filters: splitFilters(filters, taps), delayFrames };
}
