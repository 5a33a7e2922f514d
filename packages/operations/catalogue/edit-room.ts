import { z } from 'zod';
import { InputError } from '#base';
import { withDecayTime, withDirectRatio, withStrongestReflections } from '#dsp';
import { defineOperation } from '../operation.js';

export const editRoom = defineOperation({
  name: 'edit-room',
  summary: "Change a room's decay time, direct-to-reverberant ratio or number of reflections",
  example: 'auralab edit-room hall.json --decay-time 1.2 --drr -3 --reflections 20 -o drier.json',
  version: 1,
  inputs: { room: { kind: 'room', help: 'a room file from analyze', positional: true } },
  parameters: z.strictObject({
    decayTimeS: z
      .number()
      .min(0.1)
      .max(20)
      .optional()
      .describe('T30 at 500 Hz to 1 kHz in seconds; the other bands change by the same factor'),
    drrDb: z
      .number()
      .min(-40)
      .max(40)
      .optional()
      .describe('the direct-to-reverberant ratio in dB; the direct sound keeps its level'),
    reflections: z
      .int()
      .min(0)
      .optional()
      .describe('how many of the strongest reflections to keep, beside the direct sound'),
  }),
  output: 'room',
  run({ room }, { decayTimeS, drrDb, reflections }, context) {
    if ((decayTimeS ?? drrDb ?? reflections) === undefined)
      throw new InputError(
        'No change is named.',
        'Give a decay time, a direct-to-reverberant ratio or a number of reflections.',
      );
    const listed = room.reflections.length - 1;
    if (reflections !== undefined && reflections > listed)
      context.warn(`The room lists ${listed} reflections, and all are kept.`);
    const thinned = reflections === undefined ? room : withStrongestReflections(room, reflections);
    const timed = decayTimeS === undefined ? thinned : withDecayTime(thinned, decayTimeS);
    return drrDb === undefined ? timed : withDirectRatio(timed, drrDb);
  },
});
