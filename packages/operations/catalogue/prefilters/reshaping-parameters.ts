import { z } from 'zod';
import { InputError } from '#base';
import {
  FLATNESS_BAND_HZ,
  type MeasuredPaths,
  RESHAPING_METHODS,
  type ReshapingOptions,
  SPECTRAL_TERMS,
} from '#dsp';
import {
  audibleLength,
  bandOf,
  MOST_TAPS,
  type Position,
  requireSize,
  sizeParameters,
  withLength,
} from './responses.js';

const norm = z.int().min(2).max(1000);
/** The delay of a target, as a share of the filter. */
const DELAY_SHARE = 1 / 8;

export const reshapingParameters = z.strictObject({
  ...sizeParameters,
  method: z.enum(RESHAPING_METHODS).default('p-norm').describe('the ratio of p-norms, or a baseline'),
  windows: z
    .enum(['masking', 'shortening'])
    .optional()
    .describe(
      'keep the response under the masking curve, or within 50 ms (default: masking; for the method shortening, that)',
    ),
  desiredNorm: norm.default(20).describe('p-norm: the norm of the direct sound'),
  unwantedNorm: norm.default(10).describe('p-norm: the norm of the weighted rest'),
  floorDb: z
    .number()
    .max(-20)
    .optional()
    .describe(
      'the level below which the masking curve is not followed (default: the better of -66 and none)',
    ),
  spectrum: z
    .enum(SPECTRAL_TERMS)
    .optional()
    .describe('the spectral term (default: keep for p-norm, else none)'),
  alpha: z.number().min(0).max(1000).default(1).describe('its weight; keep has none'),
  spectralNorm: norm
    .default(8)
    .describe('the norm of peaks and filter-peaks; 1000 is as good as the maximum'),
  lowHz: z.number().min(0).optional().describe('the lower edge of the band that is to be flat'),
  highHz: z.number().min(20).optional().describe('its upper edge'),
  curveHz: z
    .array(z.number().positive())
    .max(100)
    .optional()
    .describe('rising frequencies of a target curve, for flat and auditory'),
  curveLevelsDb: z.array(z.number().min(-100).max(100)).max(100).optional().describe('its level at each'),
  robust: z
    .enum(['none', 'stochastic', 'neighbours'])
    .default('none')
    .describe('allow for a moved head, by a term or by synthetic neighbours'),
  distanceM: z.number().min(0).max(1).default(0.02).describe('how far it moves, in metres'),
  beta: z.number().min(0).max(1).default(3e-4).describe('the weight of the stochastic term'),
  neighbours: z.int().min(1).max(100).default(29).describe('how many synthetic neighbours'),
  mismatchDb: z
    .number()
    .min(-20)
    .max(100)
    .default(20)
    .describe("how much weaker than the response a neighbour's change, or error-aware's error, is"),
  decayTimeS: z.number().positive().optional().describe('the decay time of that change (default: estimated)'),
  delayMs: z
    .number()
    .min(0)
    .optional()
    .describe(
      'least-squares, error-aware, minimax: the delay of the target (default: an eighth of the filter)',
    ),
  regularisation: z
    .number()
    .min(0)
    .max(100)
    .default(0)
    .describe("least-squares: the price of filter energy, as a share of a response's"),
  whiteningTaps: z
    .int()
    .min(2)
    .max(200)
    .optional()
    .describe('add a whitening postfilter of this length; 15 to 40 are usual'),
  evaluations: z
    .int()
    .min(10)
    .max(100000)
    .default(500)
    .describe('the most evaluations of the objective in one design'),
  seed: z.int().default(1).describe("chooses the neighbours' noise"),
});
type Parameters = z.output<typeof reshapingParameters>;

function curveOf({ curveHz = [], curveLevelsDb = [] }: Parameters): ReshapingOptions['curve'] {
  if (curveHz.length !== curveLevelsDb.length || curveHz.some((hz, i) => hz <= curveHz[i - 1]))
    throw new InputError(
      'The target curve needs rising frequencies, and one level for each.',
      'Correct curveHz and curveLevelsDb.',
    );
  return curveHz.length > 0 ? { hz: curveHz, levelsDb: curveLevelsDb } : undefined;
}

export interface Problem {
  positions: MeasuredPaths['positions'];
  options: Omit<ReshapingOptions, 'crosstalkDb'>;
  /** Where flatness is judged. */
  judgedHz: number[];
}

/** Fills in what depends on the responses, and cuts them. Filter and response are equally long unless both are given. */
export function problemOf(positions: Position[], rateHz: number, given: Parameters): Problem {
  const {
    length = given.taps ?? audibleLength(positions[0], rateHz),
    taps = Math.min(length, MOST_TAPS),
    lowHz,
    highHz,
  } = given;
  const copies = positions.length + (given.robust === 'neighbours' ? given.neighbours : 0);
  requireSize(copies * positions[0].flat().length, length + taps);
  const judgedHz = bandOf(lowHz ?? FLATNESS_BAND_HZ[0], highHz ?? FLATNESS_BAND_HZ[1], rateHz);
  const curve = curveOf(given);
  const delayFrames = Math.round(
    given.delayMs === undefined ? DELAY_SHARE * taps : (given.delayMs * rateHz) / 1000,
  );
  if (delayFrames >= taps)
    throw new InputError(
      `A delay of ${given.delayMs} ms does not fit into ${taps} taps.`,
      'Shorten the delay, or add taps.',
    );
  const { spectrum = curve ? 'flat' : given.method === 'p-norm' ? 'keep' : 'none' } = given;
  return {
    positions: positions.map((position) => withLength(position, length)),
    options: {
      ...given,
      taps,
      spectrum,
      curve,
      delayFrames,
      bandHz: (lowHz ?? highHz) === undefined ? undefined : judgedHz,
    },
    judgedHz,
  };
}
