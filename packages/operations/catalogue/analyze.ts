import { z } from 'zod';
import { InputError } from '#base';
import { analyzeRoom, type BrirSet, frontalIndex, responseAt, type Room, type RoomAnalysis } from '#dsp';
import { defineOperation } from '../operation.js';
import { reflectionsOf, roomOfArray } from './analyze-array.js';
import { roomFigures } from './analyze-figures.js';
import { diffuseForm, diffuseParameters } from './analyze-parameters.js';
import { reflectionSchema } from './array-parameters.js';

/** The room of a set's frontal response. */
export const roomOfSet = (set: BrirSet, analysis: Partial<RoomAnalysis>): Room =>
  analyzeRoom(responseAt(set, frontalIndex(set)), set.sampleRateHz, {
    origin: set.kind === 'rir' ? 'rir' : 'brir',
    simulated: set.simulated,
    ...analysis,
  });

export const analyze = defineOperation({
  name: 'analyze',
  summary: 'Describe a measured room by the numbers from which synthesize rebuilds it',
  example: 'auralab analyze --brir hall.sofa -o hall.json',
  version: 2,
  inputs: {
    brir: {
      kind: 'dataset',
      help: 'a BRIR set, of which the frontal response is used, or a mono RIR',
      takesMono: true,
      optional: true,
    },
    array: { kind: 'array', help: 'the response of a spherical array, or an Ambisonic one', optional: true },
    hrirs: {
      kind: 'hrirs',
      help: 'with an array alone: the head that the room is described for',
      optional: true,
    },
  },
  parameters: z.strictObject({ ...diffuseParameters, ...reflectionSchema.shape }),
  output: 'room',
  keepsRate: true,
  reports: true,
  run({ brir, array, hrirs }, parameters, context) {
    const form = diffuseForm(parameters);
    const found = brir &&
      array && {
        origin: 'both' as const,
        simulated: brir.simulated || array.simulated,
        reflections: reflectionsOf(array, parameters, context),
      };
    const room = brir
      ? roomOfSet(brir, { ...form, ...found })
      : array && roomOfArray(array, hrirs, { ...parameters, ...form }, context);
    if (!room) throw new InputError('There is nothing to analyse.', 'Give --brir, --array or both.');
    context.report?.(roomFigures(room));
    return room;
  },
});
