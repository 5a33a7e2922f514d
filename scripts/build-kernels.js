// Compiles the SIMD kernels into a module of plain numbers, which loads with no fetch, even in an AudioWorklet.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runTool } from './run.js';

export function buildKernels() {
  const folder = join(root, 'packages/dsp/kernels');
  const wasm = join(folder, 'generated/kernels.wasm');
  mkdirSync(join(folder, 'generated'), { recursive: true });
  const flags = '-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory'.split(' ');
  // AS112 warns of v128 in the signatures of helpers, though no such function leaves the module.
  flags.push('--disableWarning', '112');
  runTool('assemblyscript', 'asc', [join(folder, 'assembly/index.ts'), '--outFile', wasm, ...flags]);
  writeFileSync(
    join(folder, 'generated/wasm.ts'),
    `export const wasmBytes = new Uint8Array([${readFileSync(wasm).join(',')}]);\n`,
  );
}
