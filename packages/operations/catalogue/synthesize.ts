import { z } from 'zod';
import { InputError } from '#base';
import {
  type BrirSet,
  earlyModel,
  fullModel,
  fullModelLike,
  type HrirSet,
  lateModel,
  orientationGrid,
  type Room,
  staticModel,
  withUnrelatedEars,
} from '#dsp';
import { defineOperation, type OperationContext } from '../operation.js';
import { roomOfSet } from './analyze.js';
import { diffuseForm, diffuseParameters } from './analyze-parameters.js';
import { seed } from './parameters.js';

const YAW_STEP_DEG = 5;

const parameters = z.strictObject({
  model: z
    .enum(['static', 'late', 'early', 'full', 'array'])
    .describe(
      'what is synthetic: nothing (static: one measured tail), the tail (late), the start (early), or all (full; array, from an array alone)',
    ),
  mixingTimeMs: z
    .number()
    .min(0)
    .default(80)
    .describe('milliseconds from the onset of the frontal response to the start of the tail'),
  components: z
    .enum(['directional', 'diffuse', 'both'])
    .default('both')
    .describe('what joins a synthetic direct sound: reflections, diffuse sound or both'),
  ...diffuseParameters,
  dropEarly: z
    .boolean()
    .default(false)
    .describe('static and late: silence everything before the mixing time'),
  yawStepDeg: z
    .number()
    .min(0.1)
    .max(360)
    .optional()
    .describe(
      `degrees between head orientations (default: those of the measurement, or else ${YAW_STEP_DEG})`,
    ),
  pitchRangeDeg: z
    .number()
    .min(0)
    .max(90)
    .optional()
    .describe('how far the head may look up and down, in degrees'),
  pitchStepDeg: z.number().min(1).max(90).default(10).describe('degrees between pitches'),
  seed,
});
type Parameters = z.output<typeof parameters>;

interface Inputs {
  room?: Room;
  measured?: BrirSet;
  hrirs?: HrirSet;
}

export const synthesize = defineOperation({
  name: 'synthesize',
  summary: 'Make an SBRIR set from a room file, a measurement, or both',
  example: 'auralab synthesize hall.json --model full --hrirs ku100.sofa --yaw-step 2 -o full.sofa',
  version: 3,
  inputs: {
    measured: { kind: 'dataset', help: 'the measured BRIR set', optional: true },
    room: { kind: 'room', help: 'a room file from analyze', optional: true, positional: true },
    hrirs: { kind: 'hrirs', help: 'the head that hears the room (default: a rigid sphere)', optional: true },
  },
  parameters,
  output: 'dataset',
  keepsRate: true,
  run: (inputs, given, context) =>
    given.model === 'static' || given.model === 'late'
      ? withNewTail(inputs, given, context)
      : fromRoom(inputs, given, context),
});

function requireMeasured({ measured }: Inputs, model: string): BrirSet {
  if (measured) return measured;
  throw new InputError(
    `--measured is missing: the model ${model} keeps a part of a measurement.`,
    'Name a BRIR set as "measured".',
  );
}

function withNewTail(inputs: Inputs, given: Parameters, context: OperationContext): BrirSet {
  const measured = requireMeasured(inputs, given.model);
  if (inputs.room ?? inputs.hrirs ?? given.yawStepDeg ?? given.pitchRangeDeg)
    context.warn(`The model ${given.model} takes room, head and orientations from the measurement alone.`);
  return given.model === 'static'
    ? staticModel(measured, given)
    : lateModel(measured, { ...given, ...diffuseForm(given), warn: (message) => context.warn(message) });
}

function fromRoom(inputs: Inputs, given: Parameters, context: OperationContext): BrirSet {
  const { model, components, yawStepDeg, pitchRangeDeg } = given;
  const measured = model === 'early' ? requireMeasured(inputs, model) : inputs.measured;
  if (given.dropEarly)
    throw new InputError(`The model ${model} cannot drop its early part.`, 'Apply trim to its result.');
  if (components === 'directional' && model !== 'early')
    throw new InputError(
      `The model ${model} would have no reverberation from reflections alone.`,
      'Choose the components diffuse or both, or the model early.',
    );
  const room = roomOf(inputs, given);
  if (!inputs.hrirs) context.warn('No HRIRs were given, so the head is a rigid sphere without pinnae.');
  if (components === 'directional' && room.reflections.length === 1)
    context.warn(
      'The room lists no reflections, so the early part is the direct sound alone. Analyse an array to find them.',
    );
  const options = {
    ...given,
    hrirs: inputs.hrirs,
    warn: (message: string) => context.warn(message),
    progress: (share: number) => context.progress(share),
  };
  const grid = orientationGrid(yawStepDeg ?? YAW_STEP_DEG, pitchRangeDeg, given.pitchStepDeg);
  const asksForGrid = yawStepDeg !== undefined || Boolean(pitchRangeDeg);
  if (measured && model === 'early')
    return earlyModel(room, measured, { ...options, orientations: asksForGrid ? grid : undefined });
  return measured && !asksForGrid ? fullModelLike(room, measured, options) : fullModel(room, grid, options);
}

function roomOf({ room, measured }: Inputs, given: Parameters): Room {
  if (given.model === 'array' && room?.origin !== 'array') {
    throw new InputError(
      'The model array needs a room that was analysed from an array alone.',
      'Make one with "auralab analyze --array", without --brir, or choose the model full.',
    );
  }
  if (!room && measured) return roomOfSet(measured, diffuseForm(given));
  if (!room)
    throw new InputError(
      'The room is missing.',
      'Name a file from "auralab analyze", or a BRIR set as "measured".',
    );
  const { diffuse } = room;
  const bands = diffuse.form === 'published' ? diffuse.bands.length : undefined;
  if ((given.diffuse ?? diffuse.form) !== diffuse.form || (given.bands ?? bands) !== bands) {
    throw new InputError(
      `The room holds the ${diffuse.form} description${bands ? ` in ${bands} bands` : ''}.`,
      'Give "diffuse" and "bands" to analyze, and leave them out here.',
    );
  }
  return given.coherence ? room : withUnrelatedEars(room);
}
