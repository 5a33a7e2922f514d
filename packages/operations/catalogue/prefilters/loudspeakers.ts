import { z } from 'zod';
import { InputError } from '#base';
import { type BrirSet, nearestResponse } from '#dsp';

const MOST_OFF_DEG = 5;

export const speakersParameter = z.array(z.number().min(-360).max(360)).min(1).max(8).optional();

/** The response of a set in which the source stands at an azimuth. */
export function indexAt(set: BrirSet, azimuthDeg: number): number {
  const { index, offDeg } = nearestResponse(set, azimuthDeg);
  if (offDeg <= MOST_OFF_DEG) return index;
  throw new InputError(
    `The set's nearest direction to ${azimuthDeg}° is ${Math.round(offDeg)}° away.`,
    'Name directions that it has under "speakers"; "inspect" lists them.',
  );
}
