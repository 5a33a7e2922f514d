import { z } from 'zod';
import {
  type BrirSet,
  clippedSamples,
  frontalIndex,
  type Orientation,
  requireRoom,
  responseAt,
  roomCriteria,
  type RoomCriteria,
  type RoomResponse,
  wrapDeg,
} from '#dsp';

/** A set whose nearest yaw is further off than this does not have the one that was asked for. */
const YAW_TOLERANCE_DEG = 1;

export const choices = {
  bands: z.enum(['octave', 'third']).default('octave').describe('the width of the bands'),
  ear: z.enum(['left', 'right', 'mean']).default('left').describe('the ear for all criteria but the IACC'),
  yawDeg: z.number().default(0).describe('the head orientation, positive to the left; the nearest is taken'),
};
export type Choices = z.output<z.ZodObject<typeof choices>>;

export interface Measured extends RoomCriteria {
  ears: RoomResponse;
  orientation: Orientation;
  /** Whole sentences about what may make the figures wrong. */
  warnings: string[];
}

/** The criteria of one orientation of a set. `name` is what warnings call the set. */
export function measure(set: BrirSet, { yawDeg, ...options }: Choices, name: string): Measured {
  const turned = set.orientations.map((each) => ({ ...each, yawDeg: each.yawDeg - yawDeg }));
  const index = frontalIndex({ orientations: turned });
  const orientation = set.orientations[index];
  const pair = responseAt(set, index);
  const ears: RoomResponse = set.kind === 'rir' ? [pair[0]] : pair;
  requireRoom(ears, set.sampleRateHz);
  const warnings: string[] = [];
  if (Math.abs(wrapDeg(turned[index].yawDeg)) > YAW_TOLERANCE_DEG)
    warnings.push(
      `${name} has no yaw of ${degrees(yawDeg)}; its nearest, ${degrees(orientation.yawDeg)}, is taken.`,
    );
  const clipped = clippedSamples(ears);
  if (clipped > 0) {
    warnings.push(
      `${name} seems clipped: ${clipped} samples lie at its peak. That weakens the direct sound and falsifies ` +
        'clarity, EDT and centre time. Measure or export it again at a lower level.',
    );
  }
  return { ...roomCriteria(ears, set.sampleRateHz, options), ears, orientation, warnings };
}

const degrees = (angleDeg: number): string => `${Number(angleDeg.toFixed(1))}°`;

/** What was measured, for a caption. */
export function subjectOf({ ears, orientation }: Measured, ear: Choices['ear']): string {
  if (ears.length === 1) return 'one microphone';
  return `${ear === 'mean' ? 'mean of both ears' : `${ear} ear`}, yaw ${degrees(orientation.yawDeg)}`;
}

/** A note for a set that is no measurement. */
export function originNotes({ kind, simulated }: BrirSet, name: string): string[] {
  return [
    ...(simulated ? [`${name} is of a simulated room.`] : []),
    ...(kind === 'derived' ? [`${name} is derived from an array, not measured.`] : []),
  ];
}
