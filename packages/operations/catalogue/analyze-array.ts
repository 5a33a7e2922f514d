import type { z } from 'zod';
import { InputError } from '#base';
import {
  analyzeRoom,
  type ArrayResponse,
  binauralSet,
  clippedSamples,
  type EarPair,
  findReflections,
  type HrirSet,
  isHeadLike,
  isReverberant,
  onsetFrame,
  type Reflection,
  type Room,
  type RoomAnalysis,
  sideMicrophones,
} from '#dsp';
import type { OperationContext } from '../operation.js';
import type { reflectionSchema } from './array-parameters.js';

type Settings = z.output<typeof reflectionSchema>;

export function refuseClipping({ channels }: ArrayResponse): void {
  const clipped = channels.findIndex((channel) => clippedSamples([channel]) > 0);
  if (clipped >= 0)
    throw new InputError(
      `Channel ${clipped + 1} is clipped: its peaks are flat.`,
      'Measure or export it again at a lower level.',
    );
}

export function reflectionsOf(
  array: ArrayResponse,
  settings: Settings,
  context: OperationContext,
): Reflection[] {
  refuseClipping(array);
  return findReflections(array, { ...settings, progress: (share) => context.progress(share / 2) });
}

/** The room from an array alone. */
export function roomOfArray(
  array: ArrayResponse,
  hrirs: HrirSet | undefined,
  settings: Settings & Partial<Omit<RoomAnalysis, 'reflections'>>,
  context: OperationContext,
): Room {
  const reflections = reflectionsOf(array, settings, context);
  const analysis = { ...settings, origin: 'array', simulated: array.simulated, reflections } as const;
  const pair = earsOf(array, hrirs, settings, context);
  if (!isReverberant({ pair, rateHz: array.sampleRateHz, onset: onsetFrame(pair) }))
    context.warn(
      'The response has no decay after its direct sound: it is anechoic, or noise. Only its arrivals mean something.',
    );
  return analyzeRoom(pair, array.sampleRateHz, analysis);
}

function earsOf(
  array: ArrayResponse,
  hrirs: HrirSet | undefined,
  settings: Settings,
  context: OperationContext,
): EarPair {
  if ((settings.ears ?? (isHeadLike(array) && !hrirs ? 'microphones' : 'derived')) === 'derived') {
    const progress = (share: number): void => context.progress((1 + share) / 2);
    return binauralSet(array, [{ yawDeg: 0, pitchDeg: 0 }], { ...settings, hrirs, progress }).own[0];
  }
  const pair = sideMicrophones(array);
  if (!pair) throw new InputError('An Ambisonic response has no side microphones.', 'Leave out "ears".');
  return pair;
}
