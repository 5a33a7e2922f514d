import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Dataset, File } from 'h5wasm/node';
import { InputError } from '#base';
import { replaceFile } from '../files/writing.js';
import { closing, createByRows, loadHdf5, type Wasm } from './hdf5.js';

export interface SofaVariable {
  /** A letter for each dimension: "MRN". */
  dimensions: string;
  /** All of them, or a function that gives those of one index of the first dimension. */
  values: Float64Array | number[] | ((row: number) => Float64Array);
  attributes?: Record<string, string>;
}

export interface SofaContents {
  attributes: Record<string, string>;
  dimensions: Record<string, number>;
  variables: Record<string, SofaVariable>;
}

/** How netCDF-4 marks a dimension in HDF5; the size follows in ten characters. */
const DIMENSION_MARK = 'This is a netCDF dimension but not a netCDF variable.';

/** HDF5 takes Data.IR in one piece, as float64, within the 2 GiB of its WebAssembly memory. */
export const MAX_WRITTEN_SAMPLES = 240_000_000;

export const CARTESIAN = { Type: 'cartesian', Units: 'metre' };
export const SPHERICAL = { Type: 'spherical', Units: 'degree, degree, metre' };

/** What the convention GeneralFIR asks of every file. */
export function firAttributes(simulated: boolean): Record<string, string> {
  const now = new Date().toISOString().slice(0, 19).replace('T', ' ');
  return {
    Conventions: 'SOFA',
    Version: '1.0',
    SOFAConventions: 'GeneralFIR',
    SOFAConventionsVersion: '1.0',
    APIName: 'Auralab',
    APIVersion: '1',
    AuthorContact: '',
    Organization: '',
    License: 'No license provided, ask the author for permission',
    DataType: 'FIR',
    RoomType: 'reverberant',
    RoomDescription: simulated ? 'Simulated room' : 'Not stated',
    DateCreated: now,
    DateModified: now,
    AuralabSimulated: String(simulated),
  };
}

/** Data.IR, a measurement at a time. Each receiver's response is followed by its part of `tails`. */
export function firValues(
  measurements: Float32Array[][],
  remedy: string,
  tails: Float32Array[] = [new Float32Array()],
): (row: number) => Float64Array {
  const length = measurements[0][0].length + tails[0].length;
  const count = measurements.length * measurements[0].length * length;
  if (count > MAX_WRITTEN_SAMPLES)
    throw new InputError(
      `The set has ${count} samples, and at most ${MAX_WRITTEN_SAMPLES} are written as SOFA.`,
      remedy,
    );
  const values = new Float64Array(count / measurements.length);
  return (row) => {
    measurements[row].forEach((response, i) => {
      values.set(response, i * length);
      values.set(tails[i % tails.length], i * length + response.length);
    });
    return values;
  };
}

/** Uncompressed, in creation order and with fixed-length strings, since libmysofa reads no other layout. */
export async function writeSofa(path: string, contents: SofaContents): Promise<void> {
  const hdf5 = await loadHdf5();
  const wasm = await hdf5.ready;
  await replaceFile(path, async (draftPath) => {
    // HDF5 would truncate it.
    await rm(draftPath);
    try {
      closing(new hdf5.File(resolve(draftPath), 'w', { track_order: true }), (file) =>
        fill(wasm, file, contents),
      );
    } catch (cause) {
      const remedy = 'Check that the disk has room for it.';
      throw Object.assign(new InputError('The SOFA file could not be written.', remedy, { file: path }), {
        cause,
      });
    }
  });
}

function fill(wasm: Wasm, file: File, { attributes, dimensions, variables }: SofaContents): void {
  setAttributes(file, attributes);
  // libmysofa finds the variables' dimensions only if the first is attached within the file's first 64 KiB. So a
  // dimension, which takes four bytes for each of its indices, waits until it is needed.
  const waiting = new Set(Object.keys(dimensions));
  const declare = (name: string): void => {
    if (!waiting.delete(name)) return;
    const size = dimensions[name];
    file
      .create_dataset({ name, data: new Float32Array(size), shape: [size], dtype: '<f', track_order: true })
      .make_scale(DIMENSION_MARK + String(size).padStart(10));
  };
  for (const [name, variable] of Object.entries(variables)) {
    const letters = [...variable.dimensions];
    letters.forEach(declare);
    const shape = letters.map((letter) => dimensions[letter]);
    const { values } = variable;
    const dataset =
      typeof values === 'function'
        ? createByRows(wasm, file, name, shape, values)
        : file.create_dataset({ name, data: values, shape, dtype: '<d', track_order: true });
    letters.forEach((letter, axis) => dataset.attach_scale(axis, `/${letter}`));
    setAttributes(dataset, variable.attributes ?? {});
  }
  waiting.forEach(declare);
}

function setAttributes(target: File | Dataset, attributes: Record<string, string>): void {
  for (const [name, text] of Object.entries(attributes)) {
    target.create_attribute(name, text, [], `A${Math.max(1, Buffer.byteLength(text))}`);
  }
}
