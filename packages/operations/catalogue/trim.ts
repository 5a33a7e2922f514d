import { z } from 'zod';
import { trimSet } from '#dsp';
import { defineOperation } from '../operation.js';

export const trim = defineOperation({
  name: 'trim',
  summary: 'Silence the early part of a set, as the reference for a synthesis that drops its own',
  example: 'auralab trim --dataset room.sofa --before 80 -o tail.sofa',
  version: 1,
  inputs: { dataset: { kind: 'dataset', help: 'the BRIR set' } },
  parameters: z.strictObject({
    beforeMs: z.number().min(0).describe('milliseconds from the onset of the frontal response to the cut'),
  }),
  output: 'dataset',
  run: ({ dataset }, { beforeMs }) => trimSet(dataset, beforeMs),
});
