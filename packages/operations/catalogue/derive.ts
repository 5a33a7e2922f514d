import { z } from 'zod';
import { binauralSet, orientationGrid } from '#dsp';
import { defineOperation } from '../operation.js';
import { refuseClipping } from './analyze-array.js';
import { decompositionParameters } from './array-parameters.js';

export const derive = defineOperation({
  name: 'derive',
  summary: "Make a trackable binaural reference from an array's response: derived, not measured",
  example: 'auralab derive --array array.sofa --hrirs ku100.sofa --yaw-step 2 -o reference.sofa',
  version: 1,
  inputs: {
    array: {
      kind: 'array',
      help: 'the response of a spherical array, or an Ambisonic one',
      positional: true,
    },
    hrirs: { kind: 'hrirs', help: 'the head that hears the room (default: a rigid sphere)', optional: true },
  },
  parameters: z.strictObject({
    yawStepDeg: z.number().min(0.1).max(360).default(5).describe('degrees between head orientations'),
    pitchRangeDeg: z
      .number()
      .min(0)
      .max(90)
      .default(0)
      .describe('how far the head may look up and down, in degrees'),
    pitchStepDeg: z.number().min(1).max(90).default(10).describe('degrees between pitches'),
    ...decompositionParameters,
  }),
  output: 'dataset',
  run({ array, hrirs }, parameters, context) {
    refuseClipping(array);
    if (!hrirs) context.warn('No HRIRs were given, so the head is a rigid sphere without pinnae.');
    const orientations = orientationGrid(
      parameters.yawStepDeg,
      parameters.pitchRangeDeg,
      parameters.pitchStepDeg,
    );
    return binauralSet(array, orientations, {
      ...parameters,
      hrirs,
      progress: (share) => context.progress(share),
    });
  },
});
