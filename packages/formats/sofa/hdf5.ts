import type { File } from 'h5wasm/node';

export type Hdf5 = typeof import('h5wasm/node');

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
