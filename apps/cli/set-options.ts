import { z } from 'zod';
import type { SetOptions } from '#formats';
import { numberText, option, warn } from './command.js';

/** The flags that say what the angles of a SET mean. Spread `setFields` into the command's schema. */
export const setOptions = () => [
  option(
    '--angles <head|source>',
    'what turned between the responses (default: head, or as a SOFA file states)',
  ),
  option('--clockwise', 'the angles grow to the right'),
  option('--front <deg>', 'the angle at which the head faces the source (default: 0)'),
  option('--swap-ears', 'the first channel is the right ear'),
  option('--emitter <n>', 'which source of a SOFA file that has several (default: 1)'),
];

export const setFields = {
  angles: z.enum(['head', 'source'], 'expected head or source').optional(),
  clockwise: z.boolean().optional(),
  front: numberText.optional(),
  swapEars: z.boolean().optional(),
  emitter: numberText.pipe(z.int('expected a whole number').min(1, 'sources count from 1')).optional(),
};

/** The options for `readBrirSet`, with warnings going to standard error. */
export function toSetOptions(values: z.output<z.ZodObject<typeof setFields>>): SetOptions {
  const { angles, clockwise, front, swapEars, emitter } = values;
  return { angles, clockwise, frontDeg: front, swapEars, emitter, warn };
}
