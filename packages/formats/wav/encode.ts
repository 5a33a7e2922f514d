import { InputError } from '#base';
import { framesOf, type Signal } from '#dsp';
import { framesPerBlock } from './decode.js';
import { UNSTATED_SIZE, viewOf } from './header.js';
import { IEEE_FLOAT } from './sample-formats.js';

/** The size of a frame must fit 16 bits. */
const MAX_CHANNELS = 16_383;

const ascii = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));
const unsigned = (bytes: number, value: number): number[] =>
  Array.from({ length: bytes }, (_, i) => Math.floor(value / 256 ** i) % 256);
const chunk = (id: string, ...fields: number[][]): number[] => [
  ...ascii(id),
  ...unsigned(4, fields.flat().length),
  ...fields.flat(),
];

/** All that precedes the samples: RIFF, or RF64 (EBU Tech 3306) where 32-bit sizes do not suffice. */
export function encodeWavHeader(sampleRateHz: number, channels: number, frames: number): Uint8Array {
  const rateHz = Math.round(sampleRateHz);
  const dataSize = 4 * channels * frames;
  const description = [
    ...chunk(
      'fmt ',
      unsigned(2, IEEE_FLOAT),
      unsigned(2, channels),
      unsigned(4, rateHz),
      unsigned(4, 4 * channels * rateHz),
      unsigned(2, 4 * channels),
      unsigned(2, 32),
      unsigned(2, 0),
    ),
    ...chunk('fact', unsigned(4, frames)),
  ];
  const riffSize = 12 + description.length + dataSize;
  const long = riffSize >= UNSTATED_SIZE;
  const sizes = [riffSize + 36, dataSize, frames].map((size) => unsigned(8, size));
  return Uint8Array.from([
    ...ascii(long ? 'RF64' : 'RIFF'),
    ...unsigned(4, long ? UNSTATED_SIZE : riffSize),
    ...ascii('WAVE'),
    ...(long ? chunk('ds64', ...sizes, unsigned(4, 0)) : []),
    ...description,
    ...ascii('data'),
    ...unsigned(4, long ? UNSTATED_SIZE : dataSize),
  ]);
}

function headerOf(signal: Signal): Uint8Array {
  const { channels } = signal;
  if (channels.length === 0 || channels.length > MAX_CHANNELS) {
    throw new InputError(
      `A WAV file holds 1 to ${MAX_CHANNELS} channels, not ${channels.length}.`,
      'Change the number of channels, or write a SOFA file.',
    );
  }
  if (channels.some((channel) => channel.length !== framesOf(signal))) {
    throw new RangeError('The channels of a signal must have equal length.');
  }
  return encodeWavHeader(signal.sampleRateHz, channels.length, framesOf(signal));
}

export function* sampleBlocks(signal: Signal): Generator<Uint8Array> {
  const frameBytes = 4 * signal.channels.length;
  const step = framesPerBlock(signal.channels.length);
  for (let first = 0; first < framesOf(signal); first += step) {
    const end = Math.min(first + step, framesOf(signal));
    const block = new Uint8Array((end - first) * frameBytes);
    const view = viewOf(block);
    signal.channels.forEach((channel, c) => {
      for (let frame = first, at = 4 * c; frame < end; frame++, at += frameBytes) {
        view.setFloat32(at, channel[frame], true);
      }
    });
    yield block;
  }
}

/** The bytes of `encodeWav`, a piece at a time. */
export function* encodeWavInPieces(signal: Signal): Generator<Uint8Array> {
  yield headerOf(signal);
  yield* sampleBlocks(signal);
}

/** A float32 WAV. Equal signals give equal bytes. */
export function encodeWav(signal: Signal): Uint8Array {
  const bytes = new Uint8Array(headerOf(signal).length + 4 * signal.channels.length * framesOf(signal));
  let offset = 0;
  for (const piece of encodeWavInPieces(signal)) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
