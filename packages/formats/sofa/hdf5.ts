import type { Dataset, File } from 'h5wasm/node';
import { InputError } from '#base';

export type Hdf5 = typeof import('h5wasm/node');
export type Wasm = Awaited<Hdf5['ready']>;

let loading: Promise<Hdf5> | undefined;

async function load(): Promise<Hdf5> {
  const hdf5 = await import('h5wasm/node');
  // Left alone, HDF5 prints its faults and hands back memory that it never filled.
  (await hdf5.ready).activate_throwing_error_handler();
  return hdf5;
}

/** Loaded on first use: it is 4 MB of WebAssembly. */
export const loadHdf5 = (): Promise<Hdf5> => (loading ??= load());

export function closing<T>(file: File, use: (file: File) => T): T {
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** Emscripten's O_DIRECTORY, with which HDF5 looks for plug-ins. */
const FOLDER_FLAG = 0o200000;

/** HDF5 can keep a variable in any other file of the computer. While `read` runs, no further file opens. */
export function confined<T>({ FS }: Wasm, read: () => T): T {
  const { open } = FS;
  let strayed = false;
  FS.open = (_, flags) => {
    strayed ||= (Number(flags) & FOLDER_FLAG) === 0;
    // HDF5 cleans up after a file that is missing, but not after an exception of ours.
    return open('', flags);
  };
  function refuseIfStrayed(): void {
    if (strayed)
      throw new InputError('It keeps some of its data in other files.', 'Export it as one whole SOFA file.');
  }
  try {
    return read();
  } finally {
    FS.open = open;
    refuseIfStrayed();
  }
}

/** A dataset of float64, gathered in HDF5's own memory: `create_dataset` would need all of it a second time. */
export function createByRows(
  wasm: Wasm,
  file: File,
  name: string,
  shape: number[],
  rowAt: (row: number) => Float64Array,
): Dataset {
  const count = shape.reduce((a, b) => a * b);
  const address = wasm._malloc(Float64Array.BYTES_PER_ELEMENT * count);
  if (address === 0) throw new RangeError(`HDF5 has no memory for ${count} values.`);
  try {
    const values = new Float64Array(wasm.HEAPU8.buffer, address, count);
    for (let row = 0; row < shape[0]; row++) values.set(rowAt(row), (row * count) / shape[0]);
    const sizes = shape.map(BigInt);
    const layout = {
      total_size: count,
      type: wasm.H5T_class_t.H5T_FLOAT.value,
      size: Float64Array.BYTES_PER_ELEMENT,
      signed: false,
      vlen: false,
      littleEndian: true,
      shape: sizes,
      maxshape: sizes,
      chunks: null,
      compression: 0,
      compression_opts: [],
      track_order: true,
    };
    wasm.create_dataset(file.file_id, `/${name}`, BigInt(address), layout);
  } finally {
    wasm._free(address);
  }
  return file.get(name) as Dataset;
}
