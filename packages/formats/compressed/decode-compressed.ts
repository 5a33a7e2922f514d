import { InputError } from '#base';
import type { Signal } from '#dsp';
import { checkSampleCount, checkSampleRate } from '../limits.js';

export type CompressedFormat = 'FLAC' | 'Ogg' | 'MP3';

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  errors: unknown[];
}

const OGG_LAST_PAGE = 4;
const MP3_MONO_MODE = 3;

export const isCompressed = (format: string | undefined): format is CompressedFormat =>
  format === 'FLAC' || format === 'Ogg' || format === 'MP3';

const damaged = (format: CompressedFormat, cause: string): InputError =>
  new InputError(`The ${format} file is damaged or cut short: ${cause}.`, 'Copy or export it again.');

/** The decoders pass over what they cannot read, so each format's own account of its length is checked. */
export async function decodeCompressed(format: CompressedFormat, bytes: Buffer): Promise<Signal> {
  const decode = { FLAC: decodeFlac, Ogg: decodeOgg, MP3: decodeMp3 }[format];
  const { channelData, samplesDecoded, sampleRate, errors } = await decode(bytes).catch((error: unknown) => {
    throw error instanceof InputError ? error : damaged(format, 'it cannot be decoded');
  });
  if (samplesDecoded === 0) throw damaged(format, 'it holds no samples');
  if (errors.length > 0) throw damaged(format, 'a part of it cannot be decoded');
  checkSampleRate(sampleRate);
  checkSampleCount(samplesDecoded * channelData.length);
  return { sampleRateHz: sampleRate, channels: channelData.map((each) => each.subarray(0, samplesDecoded)) };
}

async function withDecoder<T>(
  decoder: { ready: Promise<void>; free(): void },
  decode: () => T | Promise<T>,
): Promise<T> {
  await decoder.ready;
  try {
    return await decode();
  } finally {
    decoder.free();
  }
}

async function decodeFlac(bytes: Buffer): Promise<Decoded> {
  // RFC 9639, 8.2: the last 36 bits before the checksum of the stream info; 0 if the encoder could not know.
  const stated = bytes.toString('latin1', 0, 4) === 'fLaC' ? bytes.readUIntBE(21, 5) % 2 ** 36 : 0;
  // Silence packs ten thousand to one, so the length is checked before it is decoded.
  checkSampleCount(stated * (1 + ((bytes[20] >> 1) & 7)));
  const decoder = new (await import('@wasm-audio-decoders/flac')).FLACDecoder();
  const decoded = await withDecoder(decoder, () => decoder.decodeFile(bytes));
  if (stated > 0 && stated !== decoded.samplesDecoded)
    throw damaged('FLAC', `it announces ${stated} frames and holds ${decoded.samplesDecoded}`);
  // The decoder divides by the largest value, one short of the full scale that a WAV of the same samples has.
  const fullScale = 2 ** (decoded.bitDepth - 1);
  for (const channel of decoded.channelData)
    channel.forEach((sample, i) => (channel[i] = Math.round(sample * (fullScale - 1)) / fullScale));
  return decoded;
}

async function decodeOgg(bytes: Buffer): Promise<Decoded> {
  checkOggPages(bytes);
  const start = bytes.toString('latin1', 0, 64);
  if (start.includes('FLAC')) return decodeFlac(bytes);
  if (!start.includes('vorbis')) {
    const codec = start.includes('Opus') ? 'Opus' : 'neither Vorbis nor FLAC';
    throw new InputError(`This Ogg file holds ${codec}, which is not read.`, 'Convert it to WAV or FLAC.');
  }
  const decoder = new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder();
  return withDecoder(decoder, () => decoder.decodeFile(bytes));
}

/** RFC 3533, 6: a page has 27 bytes of header, a table of segment sizes, and the segments. */
function checkOggPages(bytes: Buffer): void {
  let offset = 0;
  for (let page = 0; offset + 27 <= bytes.length; page++) {
    if (bytes.toString('latin1', offset, offset + 4) !== 'OggS' || bytes.readUInt32LE(offset + 18) !== page)
      throw damaged('Ogg', `its page ${page + 1} is missing`);
    const isLast = (bytes[offset + 5] & OGG_LAST_PAGE) !== 0;
    const sizes = bytes.subarray(offset + 27, offset + 27 + bytes[offset + 26]);
    offset += 27 + bytes[offset + 26] + sizes.reduce((sum, size) => sum + size, 0);
    if (isLast && offset <= bytes.length) return;
  }
  throw damaged('Ogg', 'its last page is missing');
}

async function decodeMp3(bytes: Buffer): Promise<Decoded> {
  const decoder = new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: true });
  const decoded = await withDecoder(decoder, () => decoder.decode(bytes));
  const frame = firstMp3Frame(bytes);
  if (bytes.length < statedMp3Bytes(frame)) throw damaged('MP3', 'it is shorter than it announces');
  // This decoder gives a mono file's channel twice.
  const [left, right] = decoded.channelData;
  const statesTwo = frame[0] === 0xff && frame[3] >> 6 !== MP3_MONO_MODE;
  const isMono = !statesTwo && left?.every((sample, i) => sample === right[i]);
  return isMono ? { ...decoded, channelData: [left] } : decoded;
}

/** Its beginning, which follows any ID3 tag. */
function firstMp3Frame(bytes: Buffer): Buffer {
  const hasTag = bytes.toString('latin1', 0, 3) === 'ID3';
  const start = hasTag ? 10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) : 0;
  return bytes.subarray(start, start + 56);
}

/** The stream's size by the Xing or Info header of its first frame; 0 for a file without one. */
function statedMp3Bytes(frame: Buffer): number {
  const at = frame.toString('latin1').search(/Xing|Info/);
  const hasFramesAndBytes = at >= 0 && at + 16 <= frame.length && (frame[at + 7] & 3) === 3;
  // Encoders differ in whether they count the tag, so it is not added.
  return hasFramesAndBytes ? frame.readUInt32BE(at + 12) : 0;
}

export const isLossy = (format: CompressedFormat, bytes: Buffer): boolean =>
  format === 'MP3' || (format === 'Ogg' && !bytes.toString('latin1', 0, 64).includes('FLAC'));
