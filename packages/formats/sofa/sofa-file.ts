import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import type { Dataset, File } from 'h5wasm/node';
import { InputError } from '#base';
import { formatOf, remedyFor, SIGNATURE_BYTES } from '../files/file-kind.js';
import { withFile } from '../files/reading.js';
import { checkSampleCount } from '../limits.js';
import { degreesOf, fromCartesian, fromSpherical, type Point } from './coordinates.js';
import { closing, confined, type Hdf5, loadHdf5 } from './hdf5.js';

/** Deflate packs at most 1032 to 1. A variable that claims more than that is not in the file. */
const MAX_VALUES_PER_BYTE = 1032;

/** What netCDF leaves where nothing was written, as after the end of a shorter response. */
const FILL_VALUE = 9.969209968386869e36;

export class DamagedSofa extends InputError {
  constructor(cause: string) {
    super(`The SOFA file is damaged or incomplete: ${cause}.`, 'Copy or export it again.');
  }
}

/** The attributes and variables of a SOFA file (AES69) of any convention. */
export class SofaFile {
  constructor(
    private readonly hdf5: Hdf5,
    private readonly file: File,
    private readonly sizeBytes: number,
  ) {}

  /** A global attribute, or one of `variable`; empty if it is absent. */
  attribute(name: string, variable?: string): string {
    const value = guarded(
      name,
      () => (variable ? this.dataset(variable) : this.file)?.attrs[name]?.json_value,
    );
    return asUtf8(String(value ?? '')).trim();
  }

  /** Undefined if there is no such variable. */
  shape(variable: string): number[] | undefined {
    const shape = guarded(variable, () => this.dataset(variable)?.shape) ?? undefined;
    const count = shape?.reduce((product, size) => product * size, 1) ?? 0;
    if (count > this.sizeBytes * MAX_VALUES_PER_BYTE) {
      throw new DamagedSofa(`${variable} announces ${count} values in a file of ${this.sizeBytes} bytes`);
    }
    checkSampleCount(count);
    return shape;
  }

  /** The values in row-major order: all, or those in a half-open range of each dimension. Unwritten ones are 0. */
  numbers(variable: string, ranges?: [number, number][]): Float64Array {
    const values = this.stored(variable, ranges);
    for (let i = 0; i < values.length; i++) if (values[i] === FILL_VALUE) values[i] = 0;
    return values;
  }

  private stored(variable: string, ranges?: [number, number][]): Float64Array {
    if (!this.shape(variable)) throw new DamagedSofa(`it has no ${variable}`);
    const values = guarded(variable, () =>
      ranges ? this.dataset(variable)?.slice(ranges) : this.dataset(variable)?.value,
    );
    if (values instanceof Float64Array) return values;
    if (typeof values === 'number' || typeof values === 'bigint') return Float64Array.of(Number(values));
    if (!ArrayBuffer.isView(values)) throw new DamagedSofa(`${variable} holds no numbers`);
    if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
      return Float64Array.from<bigint>(values, Number);
    }
    return new Float64Array(values);
  }

  /**
   * A position or view for each measurement, or one for all; none if the variable is absent.
   * Of receivers and emitters, `index` chooses one.
   */
  points(variable: string, index?: number): Point[] {
    const shape = this.shape(variable);
    if (!shape || shape.includes(0)) return [];
    const values = this.numbers(variable);
    if (shape[Math.min(1, shape.length - 1)] !== 3)
      throw new DamagedSofa(`${variable} lacks three coordinates`);
    const depth = shape[2] ?? 1;
    const count = index === undefined ? values.length / 3 / depth : depth;
    const triples = Array.from({ length: count }, (_, m) => {
      const first = index === undefined ? 3 * depth * m : 3 * depth * Math.min(index, shape[0] - 1) + m;
      const triple = [0, 1, 2].map((axis) => values[first + axis * depth]);
      if (!triple.every(Number.isFinite)) throw new DamagedSofa(`${variable} holds ${triple.join(', ')}`);
      return triple;
    });
    // Published files label the Cartesian default view, (1, 0, 0), as spherical.
    const isDefault = triples.every(([x, y, z]) => x === 1 && y === 0 && z === 0);
    return triples.map(isDefault && index === undefined ? fromCartesian : this.pointReader(variable));
  }

  private pointReader(variable: string): (triple: number[]) => Point {
    const units = this.attribute('Units', variable);
    // Early versions leave out the type.
    const spherical = /spherical|deg|rad/i.test(this.attribute('Type', variable) || units);
    const metres = /\b(mm\b|millimet)/i.test(units) ? 0.001 : /\b(cm\b|centimet)/i.test(units) ? 0.01 : 1;
    if (!spherical) return (triple) => fromCartesian(triple.map((value) => value * metres));
    const toDeg = /\brad/i.test(units) && !/deg/i.test(units) ? degreesOf : (angle: number) => angle;
    return ([azimuth, elevation, distance]) =>
      fromSpherical(toDeg(azimuth), toDeg(elevation), distance * metres);
  }

  private dataset(variable: string): Dataset | undefined {
    const entity = this.file.keys().includes(variable) ? this.file.get(variable) : undefined;
    return entity instanceof this.hdf5.Dataset ? entity : undefined;
  }
}

const BYTE_LETTERS = new TextDecoder('ascii').decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));

/** netCDF labels all text as ASCII, which is then read a letter a byte. Writers put UTF-8 or Latin-1 there. */
function asUtf8(text: string): string {
  const codes = [...text].map((letter) => BYTE_LETTERS.indexOf(letter));
  const bytes = Buffer.from(codes);
  return !codes.includes(-1) && isUtf8(bytes) ? bytes.toString() : text;
}

function guarded<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw new DamagedSofa(`${what} cannot be read`);
  }
}

export function withSofaFile<T>(path: string, use: (sofa: SofaFile) => T): Promise<T> {
  return withFile(path, async ({ size, bytesAt }) => {
    const format = formatOf(bytesAt(0, SIGNATURE_BYTES));
    if (format !== 'SOFA') {
      throw new InputError(
        format ? `Its contents are ${format}, not SOFA.` : 'This is not a SOFA file.',
        remedyFor(format) ?? 'Download or export it again.',
      );
    }
    const hdf5 = await loadHdf5();
    const opened = guarded('its HDF5 structure', () => new hdf5.File(resolve(path), 'r'));
    const wasm = await hdf5.ready;
    return closing(opened, (file) =>
      confined(wasm, () => {
        const sofa = new SofaFile(hdf5, file, size);
        if (sofa.attribute('SOFAConventions') || sofa.shape('Data.IR')) return use(sofa);
        throw new InputError('This HDF5 file is not a SOFA file.', 'Export the responses as SOFA or WAV.');
      }),
    );
  });
}
