import { z } from 'zod';
import { decodeStoredMaterial, encodeStoredMaterial, filesOfSet, readHrirSet } from '#formats';
import type { Handler } from './handler.js';

const samples = z.instanceof(Float32Array);
const stored = z.object({
  kind: z.literal('hrir'),
  simulated: z.boolean(),
  sampleRateHz: z.number(),
  directions: z.array(z.object({ azimuthDeg: z.number(), elevationDeg: z.number() })),
  responses: z.array(z.tuple([samples, samples])),
});

export const hrirs: Handler<'hrirs'> = {
  read: readHrirSet,
  files: filesOfSet,
  encode: encodeStoredMaterial,
  decode: (bytes) => decodeStoredMaterial(bytes, stored),
  summarise: ({ kind, simulated, sampleRateHz, responses }) => ({
    kind,
    simulated,
    sampleRateHz,
    length: responses[0][0].length,
    channels: 2,
    measurements: responses.length,
  }),
};
