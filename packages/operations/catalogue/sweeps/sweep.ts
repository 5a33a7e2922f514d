import { z } from 'zod';
import { InputError } from '#base';
import {
  colouredSweep,
  dbToGain,
  exponentialSweep,
  framesOf,
  maximumLengthSequence,
  noiseExcitation,
  repeatSignal,
  SWEEP_DEFAULTS,
} from '#dsp';
import { defineOperation } from '../../operation.js';
import { seed } from '../parameters.js';
import { gapS, levelDb, requireFit } from './parameters.js';

const shelfGain = z.number().min(-40).max(40).default(0);

export const sweep = defineOperation({
  name: 'sweep',
  summary: 'Make a sweep to measure with: exponential, or of constant envelope and any spectrum',
  example: 'auralab sweep -o sweep.wav',
  version: 1,
  inputs: {
    noise: {
      kind: 'signal',
      optional: true,
      help: "a recording of the room's noise, whose spectrum the sweep takes",
    },
    loudspeaker: {
      kind: 'signal',
      optional: true,
      help: 'an impulse response, whose magnitude the sweep evens out',
    },
  },
  parameters: z.strictObject({
    fromHz: z.number().min(1).default(SWEEP_DEFAULTS.fromHz).describe('where it starts'),
    toHz: z
      .number()
      .positive()
      .optional()
      .describe('where it stops (default: 20000, or 95 % of Nyquist if that is less)'),
    durationS: z
      .number()
      .min(0.1)
      .max(60)
      .default(SWEEP_DEFAULTS.durationS)
      .describe('its length, without the gap'),
    gapS,
    levelDb,
    repeats: z.int().min(1).max(64).default(1).describe('sweeps in the file, which deconvolve averages'),
    spectrum: z.enum(['pink', 'white']).default('pink').describe('the spectrum, if no noise is given'),
    smoothing: z
      .enum(['rms', 'envelope'])
      .default('rms')
      .describe('follow the mean of the noise, or its peaks'),
    bassGainDb: shelfGain.describe('the gain of a low shelf'),
    bassCornerHz: z.number().positive().default(100).describe('where that shelf has half of its gain'),
    trebleGainDb: shelfGain.describe('the gain of a high shelf'),
    trebleCornerHz: z.number().positive().default(8000).describe('where that shelf has half of its gain'),
    shelfQ: z.number().min(0.3).max(2).default(0.707).describe('the steepness of both shelves'),
    mostBoostDb: z
      .number()
      .min(0)
      .max(40)
      .default(20)
      .describe('the most that evening out the loudspeaker may add'),
  }),
  output: 'signal',
  run({ noise, loudspeaker }, parameters, { sampleRateHz }) {
    const { spectrum, bassGainDb, trebleGainDb, shelfQ: q, repeats } = parameters;
    if (noise && spectrum !== 'pink')
      throw new InputError(
        'A sweep cannot have both the spectrum of a noise and a white one.',
        'Leave one out.',
      );
    const options = { ...parameters, sampleRateHz };
    const isColoured = noise || loudspeaker || spectrum === 'white' || bassGainDb !== 0 || trebleGainDb !== 0;
    const single = isColoured
      ? colouredSweep({
          ...options,
          base: noise ?? spectrum,
          loudspeaker,
          lowShelf: { hz: parameters.bassCornerHz, gainDb: bassGainDb, q },
          highShelf: { hz: parameters.trebleCornerHz, gainDb: trebleGainDb, q },
        })
      : exponentialSweep(options);
    requireFit(repeats * framesOf(single));
    return repeatSignal(single, repeats);
  },
});

export const excitation = defineOperation({
  name: 'excitation',
  summary: 'Make white noise or a maximum-length sequence to measure with',
  example: 'auralab excitation mls --order 17 -o mls.wav',
  version: 1,
  inputs: {},
  parameters: z.strictObject({
    kind: z.enum(['noise', 'mls']).describe('Gaussian white noise, or a maximum-length sequence'),
    levelDb,
    durationS: z.number().min(0.1).max(300).default(12).describe('noise: its length, without the gap'),
    gapS: gapS.describe('noise: the silence that follows'),
    seed,
    order: z
      .int()
      .min(10)
      .max(20)
      .default(17)
      .describe('mls: a period of 2^order - 1 frames must hold delay and decay'),
    averages: z.int().min(1).max(64).default(4).describe('mls: the periods that follow the first'),
  }),
  shorthand: 'kind',
  output: 'signal',
  run(_, parameters, { sampleRateHz }) {
    if (parameters.kind === 'noise') return noiseExcitation({ ...parameters, sampleRateHz });
    const gain = dbToGain(parameters.levelDb);
    const period = maximumLengthSequence(parameters.order).map((value) => gain * value);
    return repeatSignal({ sampleRateHz, channels: [period] }, parameters.averages + 1);
  },
});
