import { z } from 'zod';
import { InputError } from '#base';
import { buildScene, nearestResponse, peakOf } from '#dsp';
import { defineOperation } from '../operation.js';
import { MOST_SOURCES } from './parameters.js';

const WARN_OFF_DEG = 1.5;
const MOST_OFF_DEG = 10;

export const scene = defineOperation({
  name: 'scene',
  summary: 'Place signals at directions of a dataset, at a signal-to-noise ratio',
  example: 'auralab scene target.wav other.wav --dataset hrirs.sofa --azimuths 0,45 --snr 0 -o talkers.wav',
  version: 1,
  inputs: {
    signals: { kind: 'signal', help: 'dry signals, the target first', positional: true, many: true },
    dataset: { kind: 'dataset', help: 'HRIRs, or a BRIR set' },
  },
  parameters: z.strictObject({
    azimuthsDeg: z
      .array(z.number().min(-360).max(360))
      .min(1)
      .max(MOST_SOURCES)
      .describe("each signal's direction in degrees, positive to the left"),
    snrDb: z
      .number()
      .min(-120)
      .max(120)
      .default(0)
      .describe("the target's energy at both ears over that of all the others, in dB"),
    part: z
      .enum(['all', 'target', 'rest'])
      .default('all')
      .describe('what sounds; the parts add up to the whole'),
  }),
  output: 'signal',
  run({ signals, dataset }, { azimuthsDeg, ...options }, context) {
    if (azimuthsDeg.length !== signals.length)
      throw new InputError(
        `There are ${signals.length} signal(s) and ${azimuthsDeg.length} azimuth(s).`,
        'Give one azimuth for each signal.',
      );
    const sources = azimuthsDeg.map((azimuthDeg, i) => {
      const { index, offDeg } = nearestResponse(dataset, azimuthDeg);
      const problem = `The dataset's nearest direction to ${azimuthDeg}° is ${Math.round(offDeg)}° away.`;
      if (offDeg > MOST_OFF_DEG)
        throw new InputError(problem, 'Choose a direction that it has; "inspect" lists them.');
      if (offDeg > WARN_OFF_DEG) context.warn(problem);
      return { signal: signals[i], index };
    });
    const made = buildScene(dataset, sources, options);
    if (peakOf(made.channels) > 1)
      context.warn('The scene exceeds full scale. A float file holds it, but other players may clip it.');
    return made;
  },
});
