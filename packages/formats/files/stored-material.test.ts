import { expect, it } from 'vitest';
import { z } from 'zod';
import { decodeStoredMaterial, encodeStoredMaterial } from './stored-material.js';

const material = {
  name: 'Hörsaal',
  ears: [[Float32Array.of(1, -2), Float32Array.of(0.5, 4, 8).subarray(1)]],
};

it('returns what was stored, also from bytes at an odd address', () => {
  const bytes = encodeStoredMaterial(material);
  const shifted = new Uint8Array(bytes.length + 1).subarray(1);
  shifted.set(bytes);
  expect(decodeStoredMaterial(bytes, z.unknown())).toEqual(material);
  expect(decodeStoredMaterial(shifted, z.unknown())).toEqual(material);
});

it('refuses a file that is cut short or newer', () => {
  const bytes = encodeStoredMaterial(material);
  expect(() => decodeStoredMaterial(bytes.subarray(0, -4), z.unknown())).toThrow('damaged');
  bytes[8] = 2;
  expect(() => decodeStoredMaterial(bytes, z.unknown())).toThrow('newer version');
});
