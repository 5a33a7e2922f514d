import { z } from 'zod';
import { InputError } from '#base';
import {
  arrivalOf,
  bandPassTarget,
  type BrirSet,
  headphoneFilters,
  type Inversion,
  invertByLeastSquares,
  invertByMint,
  type Signal,
} from '#dsp';
import { defineOperation, type OperationContext } from '../../operation.js';
import { casesAt } from './judge.js';
import { reportOn } from './report.js';
import {
  bandOf,
  chosenEars,
  earsOf,
  earsParameter,
  longestOf,
  MOST_FRAMES,
  MOST_TAPS,
  type Position,
  positionsOf,
  requireSize,
  responseInputs,
  signalOf,
  sizeParameters,
  warnOfTwins,
  withLength,
} from './responses.js';

/** MINT's matrix grows with the square of the length, and its work with the cube. */
const MINT_FRAMES = { usual: 2000, most: 4001 };
const HEADPHONE_TAPS_S = 0.04;
const DEFAULTS = {
  room: { lowHz: 300, highHz: 7000, regularisation: 1e-3 },
  headphones: { lowHz: 50, highHz: 16000, regularisation: 1e-2 },
};

const parameters = z.strictObject({
  method: z
    .enum(['regularised', 'least-squares', 'mint', 'headphones'])
    .default('regularised')
    .describe(
      "least squares with or without regularisation; the exact inverse with two loudspeakers; or a station's headphone filter",
    ),
  ...sizeParameters,
  ears: earsParameter,
  lowHz: z.number().min(10).optional().describe("the target's lower edge (default: 300; headphones 50)"),
  highHz: z
    .number()
    .min(20)
    .optional()
    .describe('its upper edge, at most 45 % of the rate (default: 7000; headphones 16000)'),
  delayMs: z
    .number()
    .min(0)
    .optional()
    .describe('what the filters add to the delay (default: the shortest that is nearly best)'),
  regularisation: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe("the price of filter energy, as a share of a response's (default: 0.001; headphones 0.01)"),
});
type Parameters = z.output<typeof parameters>;
type Settled = Parameters & {
  rateHz: number;
  bandHz: number[];
  regularisation: number;
  progress(share: number): void;
};

function byMint(position: Position, settings: Settled, delayFrames: number | undefined): Inversion {
  if (position.length !== 1 || position[0].length !== 2)
    throw new InputError(
      'MINT needs two loudspeakers and one ear or microphone.',
      'Give two responses, or use the regularised method.',
    );
  const { taps, length = taps ? taps + 1 : Math.min(longestOf(position), MINT_FRAMES.usual) } = settings;
  if (length > MINT_FRAMES.most)
    throw new InputError(
      `MINT takes responses of up to ${MINT_FRAMES.most} samples, not ${length}.`,
      'Shorten the length, or use the regularised method.',
    );
  const inversion = invertByMint(withLength(position, length)[0], { ...settings, delayFrames });
  return taps
    ? {
        ...inversion,
        filters: inversion.filters.map((filter) => new Float64Array(taps).map((_, i) => filter[i] ?? 0)),
      }
    : inversion;
}

function forRoom(position: Position, settings: Settled): Inversion {
  const { method, delayMs, rateHz } = settings;
  const arrival = Math.max(...position.flat().map(arrivalOf));
  const delayFrames = delayMs === undefined ? undefined : arrival + Math.round((delayMs * rateHz) / 1000);
  if (method === 'mint') return byMint(position, settings, delayFrames);
  const { length = Math.min(MOST_FRAMES, longestOf(position)), taps = Math.min(MOST_TAPS, length) } =
    settings;
  if (delayFrames !== undefined && delayFrames - arrival >= taps)
    throw new InputError(
      `A delay of ${delayMs} ms does not fit into ${taps} taps.`,
      'Shorten the delay, or add taps.',
    );
  requireSize(position.flat().length, length + taps);
  return invertByLeastSquares(
    withLength(position, length),
    taps,
    method === 'regularised' ? settings.regularisation : 0,
    { ...settings, delayFrames },
  );
}

/** Every response of every file is one placing of the headphones. */
function forHeadphones(sets: BrirSet[], settings: Settled, context: OperationContext): Signal {
  const { rateHz, bandHz, taps = Math.round(HEADPHONE_TAPS_S * rateHz) } = settings;
  const placings = sets.flatMap((set) => set.orientations.map((_, index) => earsOf(set, rateHz, index)));
  if (placings.some(({ length }) => length !== placings[0].length))
    throw new InputError('Some responses are mono and some binaural.', 'Give them all in one form.');
  const ears = placings[0].map((_, ear) => placings.map((each) => each[ear]));
  const cut = withLength(ears, settings.length ?? Math.min(MOST_TAPS, longestOf(ears)));
  const filters = headphoneFilters(cut, { ...settings, taps });
  const cases = placings.flatMap((placing, i) =>
    placing.map((response, ear) => ({
      label: `Placing ${i + 1}, channel ${ear + 1}`,
      position: [[response]],
      filters: [filters[ear]],
      ear: 0,
      plain: 0,
      delayFrames: 0,
    })),
  );
  reportOn(cases, bandHz, rateHz, context);
  return signalOf(filters, rateHz);
}

export const invert = defineOperation({
  name: 'invert',
  summary: "Design prefilters that invert a room's or a headphone's response",
  example: 'auralab invert left.wav right.wav --rate 16000 -o filters.wav --report filters.html',
  version: 1,
  inputs: responseInputs,
  parameters,
  output: 'signal',
  reports: true,
  run({ responses, checks = [] }, given, context) {
    const usual = DEFAULTS[given.method === 'headphones' ? 'headphones' : 'room'];
    const {
      rateHz = responses[0].sampleRateHz,
      lowHz = usual.lowHz,
      highHz = usual.highHz,
      regularisation = usual.regularisation,
    } = given;
    const bandHz = bandOf(lowHz, highHz, rateHz);
    const settings = {
      ...given,
      rateHz,
      bandHz,
      regularisation,
      progress: (share: number) => context.progress(share),
    };
    if (given.method === 'headphones') return forHeadphones(responses, settings, context);
    const positions = positionsOf([...responses, ...checks], responses, rateHz);
    const ears = chosenEars(positions[0], given.ears);
    const { filters, delayFrames } = forRoom(
      ears.map((ear) => positions[0][ear]),
      settings,
    );
    warnOfTwins(positions[0], context.warn);
    const target = (delay: number, frames: number): Float64Array =>
      bandPassTarget(bandHz, rateHz, delay, frames);
    const added = delayFrames - arrivalOf(positions[0][ears[0]][0]);
    reportOn(
      casesAt(positions, ears, { filters, plain: 0, delayFrames: added, target }),
      bandHz,
      rateHz,
      context,
    );
    return signalOf(filters, rateHz);
  },
});
