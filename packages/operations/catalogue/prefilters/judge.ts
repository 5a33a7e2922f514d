import {
  arrivalOf,
  audibleReverberation,
  energyOf,
  gainToDb,
  indirectDb,
  overallResponse,
  peakOf,
  peakPowerOf,
  powerToDb,
  preEchoDb,
  spectralFlatness,
} from '#dsp';
import { longestOf, type Position, withLength } from './responses.js';

/** One signal's filters, and where they are to be judged. */
export interface Case {
  label: string;
  /** Whole responses, not cut to the design's length. */
  position: Position;
  filters: Float64Array[];
  ear: number;
  /** The ear at which it is crosstalk. */
  otherEar?: number;
  /** The loudspeaker that plays the signal without filters. */
  plain: number;
  /** What the filters add to the direct sound's delay. */
  delayFrames: number;
  /** The overall response that was asked for, if there is one. */
  target?(delayFrames: number, frames: number): Float64Array;
}

export interface Measures {
  nprqDb: number;
  nprqCount: number;
  flatness: number;
  rippleDb: number;
  dscrDb: number | null;
  errorDb: number;
  preEchoDb: number | null;
}

export interface Verdict {
  label: string;
  before: Measures;
  after: Measures;
  filterGainDb: number;
  /** Both with the direct sound at `arrival`. */
  responses: Float64Array[];
  arrival: number;
}

/** Against the target at the gain that fits best, so that the untreated room has a figure too. */
function errorDbOf(response: Float64Array, target: Float64Array): number {
  const gain = response.reduce((sum, sample, n) => sum + sample * target[n], 0) / energyOf(response);
  return powerToDb(energyOf(response.map((sample, n) => gain * sample - target[n])) / energyOf(target));
}

export function judge(given: Case, bandHz: number[], rateHz: number): Verdict {
  const { label, position, filters, ear, otherEar, plain, delayFrames, target } = given;
  const arrival = arrivalOf(position[ear][plain]);
  const [untreated, treated] = [
    position.map((row) => row[plain]),
    position.map((row) => overallResponse(withLength([row], longestOf([row]))[0], filters)),
  ];
  // The masking limit's shape depends on the arrival, so the added delay is taken off for a fair comparison.
  const aligned = (response: Float64Array, delay: number): Float64Array =>
    delay >= 0 ? response.subarray(delay) : Float64Array.from([...new Float64Array(-delay), ...response]);
  const measure = (ears: Float64Array[], delay: number): Measures => {
    const response = ears[ear];
    const { nprqDb, count } = audibleReverberation(aligned(response, delay), arrival, rateHz);
    return {
      nprqDb,
      nprqCount: count,
      ...spectralFlatness(response, bandHz, rateHz),
      dscrDb:
        otherEar === undefined
          ? null
          : gainToDb(peakOf([response]) / (peakOf([ears[otherEar]]) || Number.EPSILON)),
      errorDb: target
        ? errorDbOf(response, target(arrival + delay, response.length))
        : indirectDb(response, arrival + delay, rateHz),
      preEchoDb: preEchoDb(response, arrival + delay, rateHz),
    };
  };
  return {
    label,
    before: measure(untreated, 0),
    after: measure(treated, delayFrames),
    filterGainDb: powerToDb((peakPowerOf(filters) * energyOf(untreated[ear])) / energyOf(treated[ear])),
    responses: [untreated[ear], aligned(treated[ear], delayFrames)],
    arrival,
  };
}

/** The design's own position, then each further one; at every ear, also one that it was not designed for. */
export function casesAt(
  positions: Position[],
  designedEars: number[],
  shared: Omit<Case, 'label' | 'position' | 'ear'>,
): Case[] {
  const ears = [...new Set([...designedEars, ...positions[0].keys()])];
  return positions.flatMap((position, i) =>
    ears.map((ear) => {
      const side = position.length > 1 ? `, ${ear === 0 ? 'left' : 'right'} ear` : '';
      return { ...shared, position, ear, label: `Position ${i + 1}${side}` };
    }),
  );
}
