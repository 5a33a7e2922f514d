// Layout: magic (8 bytes), version and header length (uint32 each), JSON header, spaces up to a multiple of 16,
// then float32 samples: left and right of each orientation, left and right of the shared tail. Little-endian.
import { z } from 'zod';
import { InputError } from '#base';
import { type BrirSet, type EarPair, SET_KINDS } from '#dsp';

const MAGIC = 'AURALSET';
const VERSION = 1;
const PREFIX_BYTES = 16;
const ALIGNMENT = 16;

const headerSchema = z.object({
  kind: z.enum(SET_KINDS),
  simulated: z.boolean(),
  sampleRateHz: z.number().positive(),
  orientations: z.array(z.object({ yawDeg: z.number(), pitchDeg: z.number() })).min(1),
  ownFrames: z.int().nonnegative(),
  tailFrames: z.int().nonnegative(),
});
type Header = z.infer<typeof headerSchema>;

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
const sampleBytes = (header: Header): number =>
  8 * (header.orientations.length * header.ownFrames + header.tailFrames);
const damaged = (cause: string): InputError =>
  new InputError(`The stored dataset is damaged: ${cause}.`, 'Import it again, or restore a backup.');

/** Equal sets give equal bytes. */
export function encodeStoredSet(set: BrirSet): Uint8Array {
  // Parsing drops other keys and puts these in the schema's order.
  const header = headerSchema.parse({
    ...set,
    ownFrames: set.own[0][0].length,
    tailFrames: set.sharedTail[0].length,
  });
  const even =
    set.own.length === set.orientations.length &&
    set.own.flat().every((ear) => ear.length === header.ownFrames) &&
    set.sharedTail[1].length === header.tailFrames;
  if (!even)
    throw new RangeError('A set needs one pair of responses for each orientation, all of one length.');
  const json = JSON.stringify(header);
  const text = new TextEncoder().encode(json.padEnd(aligned(json.length)));
  const bytes = new Uint8Array(PREFIX_BYTES + text.length + sampleBytes(header));
  bytes.set(new TextEncoder().encode(MAGIC));
  const view = new DataView(bytes.buffer);
  view.setUint32(8, VERSION, true);
  view.setUint32(12, text.length, true);
  bytes.set(text, PREFIX_BYTES);
  let offset = PREFIX_BYTES + text.length;
  for (const ear of [...set.own, set.sharedTail].flat()) {
    bytes.set(new Uint8Array(ear.buffer, ear.byteOffset, ear.byteLength), offset);
    offset += ear.byteLength;
  }
  return bytes;
}

/** The responses are views of `bytes` if those start at a multiple of four, and of a copy otherwise. */
export function decodeStoredSet(bytes: Uint8Array): BrirSet {
  const { header, start } = decodeHeader(bytes);
  if (start + sampleBytes(header) !== bytes.length) {
    throw damaged(`it has ${bytes.length} bytes instead of ${start + sampleBytes(header)}`);
  }
  const { buffer, byteOffset } = (bytes.byteOffset + start) % 4 === 0 ? bytes : new Uint8Array(bytes);
  const { ownFrames, tailFrames, ...description } = header;
  const pairAt = (index: number, frames: number): EarPair => {
    const offset = byteOffset + start + 8 * index * ownFrames;
    return [new Float32Array(buffer, offset, frames), new Float32Array(buffer, offset + 4 * frames, frames)];
  };
  const own = header.orientations.map((_, index) => pairAt(index, ownFrames));
  return { ...description, own, sharedTail: pairAt(own.length, tailFrames) };
}

function decodeHeader(bytes: Uint8Array): { header: Header; start: number } {
  const text = (from: number, to: number) => new TextDecoder().decode(bytes.subarray(from, to));
  if (bytes.length < PREFIX_BYTES || text(0, 8) !== MAGIC) throw damaged('it does not begin as one');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  if (view.getUint32(8, true) > VERSION) {
    throw new InputError('The dataset was stored by a newer version of Auralab.', 'Update Auralab.');
  }
  const start = PREFIX_BYTES + view.getUint32(12, true);
  if (start % ALIGNMENT !== 0 || start > bytes.length) throw damaged('its header has a wrong size');
  try {
    return { header: headerSchema.parse(JSON.parse(text(PREFIX_BYTES, start))), start };
  } catch {
    throw damaged('its header cannot be read');
  }
}
