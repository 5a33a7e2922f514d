import { InputError } from '#base';
import { formatOf, remedyFor, SIGNATURE_BYTES } from '../files/file-kind.js';
import { checkSampleCount, checkSampleRate } from '../limits.js';
import { SAMPLE_FORMATS, type SampleFormat } from './sample-formats.js';

export interface ByteSource {
  size: number;
  bytesAt(offset: number, length: number): Uint8Array;
}

export interface WavHeader {
  format: SampleFormat;
  littleEndian: boolean;
  sampleRateHz: number;
  channels: number;
  frames: number;
  dataOffset: number;
}

interface Chunk {
  offset: number;
  size: number;
}

/** Stands for a size that is in the ds64 chunk, or that a program writing to a pipe could not know. */
export const UNSTATED_SIZE = 0xffffffff;
/** What sox, arecord and others announce when they write to a pipe. */
const STREAMED_SIZES = [0x7fff0000, 0x80000000];
const EXTENSIBLE = 0xfffe;
const MAX_CHUNKS = 10_000;
const CONVERT = 'Convert it to PCM or float WAV, for example with "ffmpeg -i IN -c:a pcm_f32le OUT.wav".';

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const idOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 4));

export const damaged = (cause: string): InputError =>
  new InputError(`The WAV file is damaged or cut short: ${cause}.`, 'Copy or export it again.');

/** Every size is checked against the source's own, so the result is safe to allocate by. */
export function readWavHeader(source: ByteSource): WavHeader {
  const start = source.bytesAt(0, SIGNATURE_BYTES);
  refuseOtherFormats(start);
  const littleEndian = idOf(start) !== 'RIFX';
  const { fmt, data } = findChunks(source, littleEndian);
  const layout = parseFormat(viewOf(source.bytesAt(fmt.offset, Math.min(fmt.size, 40))), littleEndian);
  const present = source.size - data.offset;
  if (data.size > present) throw damaged(`it announces ${data.size} bytes of audio and holds ${present}`);
  const frames = Math.floor(data.size / (layout.channels * layout.format.bytes));
  if (frames === 0) throw new InputError('The WAV file holds no samples.', 'Record or export it again.');
  checkSampleCount(frames * layout.channels);
  return { ...layout, littleEndian, frames, dataOffset: data.offset };
}

function refuseOtherFormats(start: Uint8Array): void {
  const format = formatOf(start);
  if (format === 'WAV') return;
  if (start.length === 0) throw new InputError('The file is empty.', 'Copy or export it again.');
  if (format === 'SOFA') throw new InputError('This is a SOFA file, not a signal.', 'Give a WAV file here.');
  if (!format)
    throw new InputError(
      'This is not a WAV file.',
      'Give a WAV, FLAC, Ogg or MP3 file, or convert it to one.',
    );
  throw new InputError(`Its contents are ${format}, not WAV.`, remedyFor(format) ?? CONVERT);
}

function findChunks(source: ByteSource, littleEndian: boolean): { fmt: Chunk; data: Chunk } {
  let fmt: Chunk | undefined;
  let data: Chunk | undefined;
  let longDataSize: number | undefined;
  let position = 12;
  for (let n = 0; n < MAX_CHUNKS && position + 8 <= source.size; n++) {
    const head = source.bytesAt(position, 24);
    const id = idOf(head);
    const chunk = { offset: position + 8, size: viewOf(head).getUint32(4, littleEndian) };
    if (id === 'ds64' && head.length === 24) longDataSize = Number(viewOf(head).getBigUint64(16, true));
    if (id === 'fmt ') fmt = chunk;
    if (id === 'data') {
      if (chunk.size === UNSTATED_SIZE) chunk.size = longDataSize ?? source.size - chunk.offset;
      if (isUnfinished(source, chunk)) chunk.size = source.size - chunk.offset;
      data = chunk;
    }
    if (fmt && data) return { fmt, data };
    position = chunk.offset + chunk.size;
    // A chunk of odd size should be followed by one spare byte, which some programs leave out.
    if (chunk.size % 2 === 1 && position < source.size && !startsChunk(source, position)) position++;
  }
  throw damaged(`it has no ${fmt ? 'data' : 'format'} chunk`);
}

/** A recorder that crashed, or that wrote to a pipe, never went back to state the size of its audio. */
function isUnfinished(source: ByteSource, { offset, size }: Chunk): boolean {
  const present = source.size - offset;
  if (size > 0) return size > present && size >= STREAMED_SIZES[0] && size <= STREAMED_SIZES[1];
  return present > 0 && !startsChunk(source, offset);
}

function startsChunk(source: ByteSource, position: number): boolean {
  return /^(data|fmt |fact|LIST|bext|iXML|JUNK|cue |id3 |ID3 |smpl|PEAK)$/.test(
    idOf(source.bytesAt(position, 4)),
  );
}

function parseFormat(view: DataView, littleEndian: boolean) {
  if (view.byteLength < 16) throw damaged('its format chunk is incomplete');
  const word = (offset: number) => view.getUint16(offset, littleEndian);
  const tag = word(0) === EXTENSIBLE && view.byteLength >= 28 ? word(24) : word(0);
  const channels = word(2);
  const bits = word(14);
  if (channels === 0) throw damaged('it states no channels');
  const format = SAMPLE_FORMATS.find((each) => each.tag === tag && each.bytes === Math.ceil(bits / 8));
  if (!format) throw new InputError(`Its encoding (format tag ${tag}, ${bits} bits) is not read.`, CONVERT);
  if (word(12) !== (channels * format.bytes) % 2 ** 16) {
    throw damaged(`frames of ${word(12)} bytes do not fit ${channels} channels of ${bits} bits`);
  }
  const sampleRateHz = view.getUint32(4, littleEndian);
  checkSampleRate(sampleRateHz);
  return { format, channels, sampleRateHz };
}
