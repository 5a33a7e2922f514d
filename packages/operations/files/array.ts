import { z } from 'zod';
import { decodeStoredMaterial, encodeStoredMaterial, readArray, writeArray } from '#formats';
import type { Handler } from './handler.js';

const stored = z.object({
  kind: z.literal('array'),
  simulated: z.boolean(),
  sampleRateHz: z.number(),
  layout: z.discriminatedUnion('type', [
    z.object({ type: z.literal('ambisonic') }),
    z.object({
      type: z.literal('sphere'),
      sphere: z.enum(['rigid', 'open', 'cardioid']),
      radiusM: z.number(),
      directions: z.array(z.object({ azimuthDeg: z.number(), elevationDeg: z.number() })),
      weights: z.array(z.number()).optional(),
    }),
  ]),
  channels: z.array(z.instanceof(Float32Array)),
});

export const array: Handler<'array'> = {
  read: readArray,
  write: writeArray,
  encode: encodeStoredMaterial,
  decode: (bytes) => decodeStoredMaterial(bytes, stored),
  summarise: ({ kind, simulated, sampleRateHz, channels }) => ({
    kind,
    simulated,
    sampleRateHz,
    length: channels[0].length,
    channels: channels.length,
  }),
};
