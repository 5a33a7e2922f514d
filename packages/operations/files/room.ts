import { countNumbers } from '#dsp';
import { decodeRoom, encodeRoom, readRoom, writeRoom } from '#formats';
import type { Handler } from './handler.js';

export const room: Handler<'room'> = {
  read: (path) => readRoom(path),
  write: (path, material) => writeRoom(path, material),
  encode: (material) => new TextEncoder().encode(encodeRoom(material)),
  decode: (bytes) => decodeRoom(new TextDecoder().decode(bytes)),
  summarise: (material) => ({
    kind: material.kind,
    simulated: material.simulated,
    sampleRateHz: material.sampleRateHz,
    length: material.frames,
    channels: 2,
    numbers: countNumbers(material),
  }),
};
