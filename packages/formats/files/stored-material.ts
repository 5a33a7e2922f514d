// Layout: magic (8 bytes), version and header length (uint32 each), JSON header, spaces up to a multiple of 4, then
// float32 samples. In the header, { float32: N } stands for the next N samples. Little-endian.
import { z } from 'zod';
import { InputError } from '#base';

const MAGIC = 'AURALMAT';
const VERSION = 1;
const PREFIX_BYTES = 16;

const samplesMark = z.strictObject({ float32: z.int().nonnegative() });

/** Stores any JSON value that also holds Float32Arrays. Equal values give equal bytes. */
export function encodeStoredMaterial(material: unknown): Uint8Array {
  const parts: Uint8Array[] = [];
  const json = JSON.stringify(material, (_, value: unknown) => {
    if (!(value instanceof Float32Array)) return value;
    parts.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { float32: value.length };
  });
  const header = Buffer.from(json + ' '.repeat(-Buffer.byteLength(json) & 3));
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.write(MAGIC);
  prefix.writeUInt32LE(VERSION, 8);
  prefix.writeUInt32LE(header.length, 12);
  return Buffer.concat([prefix, header, ...parts]);
}

export function decodeStoredMaterial<T>(stored: Uint8Array, schema: z.ZodType<T>): T {
  const { buffer, byteOffset, length } = stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored);
  const bytes = Buffer.from(buffer, byteOffset, length);
  const damaged = new InputError('The stored file is damaged.', 'Import it again, or restore a backup.');
  if (length < PREFIX_BYTES || bytes.toString('latin1', 0, 8) !== MAGIC) throw damaged;
  if (bytes.readUInt32LE(8) > VERSION)
    throw new InputError('The file was stored by a newer version of Auralab.', 'Update Auralab.');
  let offset = PREFIX_BYTES + bytes.readUInt32LE(12);
  try {
    const value: unknown = JSON.parse(bytes.toString('utf8', PREFIX_BYTES, offset), (_, each: unknown) => {
      if (typeof each !== 'object' || each === null || !('float32' in each)) return each;
      const samples = new Float32Array(buffer, byteOffset + offset, samplesMark.parse(each).float32);
      offset += samples.byteLength;
      return samples;
    });
    if (offset === length) return schema.parse(value);
  } catch {
    throw damaged;
  }
  throw damaged;
}
