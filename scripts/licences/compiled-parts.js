/** Code that a package carries in compiled form, whose licence its package.json need not state. */
export const compiledParts = [
  { carrier: 'mpg123-decoder', part: 'mpg123, as WebAssembly', licence: '**LGPL-2.1**' },
  { carrier: '@wasm-audio-decoders/flac', part: 'libFLAC, as WebAssembly', licence: 'BSD-3-Clause' },
  {
    carrier: '@wasm-audio-decoders/ogg-vorbis',
    part: 'libvorbis and libogg, as WebAssembly',
    licence: 'BSD-3-Clause',
  },
  { carrier: '@wasm-audio-decoders/common', part: 'puff, as WebAssembly', licence: 'Zlib' },
  {
    carrier: 'h5wasm',
    part: 'HDF5 with zlib, as WebAssembly',
    licence: "The HDF Group's BSD-style licence; Zlib",
  },
  { carrier: '@prisma/client', part: "Prisma's query compiler, as WebAssembly", licence: 'Apache-2.0' },
  {
    carrier: 'libsql',
    part: 'libSQL with SQLite, native, in an `@libsql` package for each platform',
    licence: 'MIT; SQLite is in the public domain',
  },
  { carrier: 'naudiodon2', part: 'PortAudio, native', licence: 'MIT' },
  {
    carrier: 'segfault-handler',
    part: 'Its own native code, with StackWalker on Windows',
    licence: 'BSD-3-Clause; BSD',
  },
  { carrier: '@serialport/bindings-cpp', part: 'Its own native code', licence: 'MIT' },
];
