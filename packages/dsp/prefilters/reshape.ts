import { energyOf, gainBetween, peakOf, scaleInPlace } from '../levels/level.js';
import { convolve } from '../spectra/convolve.js';
import { addScaled, dot } from '../spectra/vectors.js';
import { solveBlockToeplitz } from './block-levinson.js';
import { Design } from './design.js';
import { minimise } from './lbfgs.js';
import { audibleReverberation } from './metrics.js';
import { splitFilters } from './paths.js';
import type { MeasuredPaths, ReshapingOptions } from './reshaping-options.js';
import { arrivalOf, directEnd } from './windows.js';

const LEAST_GAIN = 1e-4;
const FLOOR_DB = -66;
const GOOD_SHARE = 0.3;

export interface Reshaping {
  /** For each loudspeaker. */
  filters: Float64Array[];
  /** For each ear, the frame at which the direct sound now arrives. */
  arrivals: number[];
}

/** What one ear gets from all loudspeakers through their filters. */
export function overallResponse(responses: Float64Array[], filters: Float64Array[]): Float64Array {
  const [sum, ...others] = responses.map((response, l) => convolve(response, filters[l]));
  for (const other of others) addScaled(sum, other, 1);
  return sum;
}

/** The first wanted ear keeps the energy of its strongest response, and gets a positive direct sound. */
export function reshapePaths(room: MeasuredPaths, options: ReshapingOptions): Reshaping {
  const { start, stages, arrivals } = new Design(room, options);
  const evaluations = Math.ceil(options.evaluations / stages.length);
  const found = stages.reduce((x, objective, i) => {
    const onStep = (_: number, done: number): void =>
      options.progress?.((i + done / evaluations) / stages.length);
    return minimise(objective, x, { evaluations, leastGain: LEAST_GAIN, onStep });
  }, start);
  const ear = room.wanted.indexOf(true);
  const responses = room.positions[0][ear];
  let filters = splitFilters(found, options.taps);
  if (options.whiteningTaps) {
    const whitening = whiteningFilter(overallResponse(responses, filters), options.whiteningTaps);
    filters = filters.map((filter) => convolve(filter, whitening));
  }
  const overall = overallResponse(responses, filters);
  const direct = overall.subarray(arrivals[ear], directEnd(arrivals[ear], room.rateHz));
  const sign = direct.includes(peakOf([direct])) ? 1 : -1;
  const gain = gainBetween(energyOf(overall), Math.max(...responses.map((each) => energyOf(each))));
  for (const filter of filters) scaleInPlace(filter, sign * gain);
  return { filters, arrivals };
}

/** The error filter of linear prediction, which takes a response's coarse colour out. */
export function whiteningFilter(response: Float64Array, taps: number): Float64Array {
  const lags = new Float64Array(taps).map((_, lag) => dot(response.subarray(lag), response));
  lags[0] *= 1 + 1e-9;
  const [[weights]] = solveBlockToeplitz([[lags.subarray(0, taps - 1)]], [[lags.subarray(1)]]) ?? [[[]]];
  return Float64Array.of(1, ...Array.from(weights, (weight) => -weight));
}

/**
 * Follows the masking limit only to just below what nPRQ counts, which leaves more of the filter for the rest. But a
 * response that was cut may then keep an audible end. Unless the first design is good, the whole limit is tried too.
 */
export function reshapeEitherWay(
  room: MeasuredPaths,
  whole: Float64Array[],
  options: ReshapingOptions,
): Reshaping {
  const ear = room.wanted.indexOf(true);
  const { rateHz, leading = 0 } = room;
  if (options.floorDb !== undefined || options.method !== 'p-norm' || options.windows === 'shortening')
    return reshapePaths(room, options);
  const design = (floorDb: number | undefined, from: number): Reshaping & { share: number } => {
    const made = reshapePaths(room, {
      ...options,
      floorDb,
      progress: (share) => options.progress?.(from + share / 2),
    });
    const shares = [room.positions[0][ear], whole].map((responses) => {
      const before = audibleReverberation(responses[leading], arrivalOf(responses[leading]), rateHz);
      return (
        audibleReverberation(overallResponse(responses, made.filters), made.arrivals[ear], rateHz).nprqDb /
        (before.nprqDb || 1)
      );
    });
    return { ...made, share: Math.max(...shares) };
  };
  const first = design(FLOOR_DB, 0);
  const second = first.share < GOOD_SHARE ? first : design(undefined, 0.5);
  return second.share < first.share ? second : first;
}
