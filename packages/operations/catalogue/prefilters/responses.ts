// From datasets to the plain responses that a design works on.
import { z } from 'zod';
import { InputError } from '#base';
import {
  arrivalOf,
  AUDIBLE_FLOOR,
  type BrirSet,
  directPeakOf,
  emptyEarPair,
  frontalIndex,
  peakOf,
  resampleSet,
  responseAt,
  type Signal,
} from '#dsp';

export const MOST_TAPS = 2 ** 16;
export const MOST_FRAMES = 2 ** 18;
const MOST_LOUDSPEAKERS = 8;
/** Paths times the frames of each. A design keeps about 60 bytes for each, and passes over them at every step. */
const MOST_PATH_FRAMES = 2 ** 23;

export const sizeParameters = {
  taps: z
    .int()
    .min(2)
    .max(MOST_TAPS)
    .optional()
    .describe("each filter's length (default: as long as the response needs)"),
  rateHz: z
    .int()
    .min(4000)
    .max(192000)
    .optional()
    .describe("the rate to design at (default: the first response's)"),
  length: z
    .int()
    .min(2)
    .max(MOST_FRAMES)
    .optional()
    .describe('the samples of each response that the design sees, at that rate'),
};

export const earsParameter = z
  .enum(['left', 'right', 'both'])
  .default('left')
  .describe('the ear of binaural responses that it is designed for');
export type Ears = z.output<typeof earsParameter>;

export const responseInputs = {
  responses: {
    kind: 'dataset',
    help: "a file for each loudspeaker: a mono or binaural response, or a set's frontal one",
    positional: true,
    many: true,
    takesMono: true,
  },
  checks: {
    kind: 'dataset',
    help: 'the same at further positions, to judge the filters by',
    many: true,
    optional: true,
    takesMono: true,
  },
} as const;

/** By ear and loudspeaker. */
export type Position = Float64Array[][];

/** One response of a set, by ear. A mono response has one. */
export function earsOf(set: BrirSet, rateHz: number, index = frontalIndex(set)): Float64Array[] {
  const one = {
    ...set,
    orientations: [set.orientations[index]],
    own: [responseAt(set, index)],
    sharedTail: emptyEarPair(),
  };
  const ears = responseAt(resampleSet(one, rateHz), 0).slice(0, set.kind === 'rir' ? 1 : 2);
  if (ears.some((ear) => peakOf([ear]) === 0))
    throw new InputError('A response is silent.', 'Check the file and its channels.');
  return ears.map((ear) => Float64Array.from(ear));
}

export const positionOf = (loudspeakers: Float64Array[][]): Position =>
  loudspeakers[0].map((_, ear) => loudspeakers.map((each) => each[ear]));

/** The files list all loudspeakers of one position, then those of the next. */
export function positionsOf(sets: BrirSet[], like: BrirSet[], rateHz: number): Position[] {
  const count = like.length;
  if (count > MOST_LOUDSPEAKERS)
    throw new InputError(`${count} loudspeakers are too many.`, `Give ${MOST_LOUDSPEAKERS} at most.`);
  if (sets.length % count !== 0)
    throw new InputError(
      `${sets.length} further responses make no whole positions for ${count} loudspeakers.`,
      'Give every loudspeaker for each position, in the same order.',
    );
  if (sets.some(({ kind }) => (kind === 'rir') !== (like[0].kind === 'rir')))
    throw new InputError('Some responses are mono and some binaural.', 'Give them all in one form.');
  return Array.from({ length: sets.length / count }, (_, i) =>
    positionOf(sets.slice(i * count, (i + 1) * count).map((set) => earsOf(set, rateHz))),
  );
}

export const chosenEars = (position: Position, ears: Ears): number[] =>
  position.length === 1 || ears === 'left' ? [0] : ears === 'right' ? [1] : [0, 1];

/** Cut or padded. */
export function withLength(position: Position, frames: number): Position {
  const latest = Math.max(...position.flat().map(arrivalOf));
  if (latest >= frames)
    throw new InputError(
      `The direct sound arrives at sample ${latest}, after the ${frames} that the design would see.`,
      'Raise the length, or cut the silence before the response.',
    );
  return position.map((row) =>
    row.map((response) => {
      const cut = new Float64Array(frames);
      cut.set(response.subarray(0, frames));
      return cut;
    }),
  );
}

export const longestOf = (position: Position): number =>
  Math.max(...position.flat().map(({ length }) => length));

/** Up to the last sample that can count as audible, and at most a second after the direct sound. */
export function audibleLength(position: Position, rateHz: number): number {
  const ends = position.flat().map((response) => {
    const arrival = arrivalOf(response);
    const least = (AUDIBLE_FLOOR / 2) * directPeakOf(response, arrival, rateHz);
    return Math.min(arrival + rateHz, 2 + response.findLastIndex((sample) => Math.abs(sample) > least));
  });
  return Math.min(MOST_TAPS, Math.max(...ends));
}

export function requireSize(paths: number, frames: number): void {
  if (paths * frames <= MOST_PATH_FRAMES) return;
  throw new InputError(
    `${paths} paths of ${frames} samples (length and taps) exceed the limit of ${MOST_PATH_FRAMES} in all.`,
    'Use fewer taps, a shorter length, a lower rate, or fewer positions or neighbours.',
  );
}

/** The upper edge gives way to the rate. */
export function bandOf(lowHz: number, highHz: number, rateHz: number): number[] {
  const band = [lowHz, Math.min(highHz, 0.45 * rateHz)];
  if (band[1] < 1.25 * band[0])
    throw new InputError(
      `The band from ${band[0]} to ${band[1]} Hz is less than a third octave.`,
      'Widen it, or raise the rate.',
    );
  return band;
}

export function warnOfTwins([row]: Position, warn: (message: string) => void): void {
  const areTwins = (a: Float64Array, b: Float64Array): boolean =>
    a.length === b.length && a.every((sample, n) => sample === b[n]);
  if (row.some((a, i) => row.slice(0, i).some((b) => areTwins(a, b))))
    warn(
      'Two loudspeakers have identical responses, so the second adds nothing. Check that the files differ.',
    );
}

export const signalOf = (filters: Float64Array[], sampleRateHz: number): Signal => ({
  sampleRateHz,
  channels: filters.map((filter) => new Float32Array(filter)),
});
