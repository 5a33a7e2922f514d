import { framesOf, resampleSignal } from '#dsp';
import { decodeWav, encodeWav, readSignal, writeSignal } from '#formats';
import type { Handler } from './handler.js';

export const signal: Handler<'signal'> = {
  read: (path, { warn }) => readSignal(path, warn),
  write: (path, material) => writeSignal(path, material),
  encode: (material) => encodeWav(material),
  decode: (bytes) => decodeWav(bytes),
  resample: resampleSignal,
  summarise: (material) => ({
    kind: 'signal',
    sampleRateHz: material.sampleRateHz,
    length: framesOf(material),
    channels: material.channels.length,
  }),
};
