import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BrirSet } from '#dsp';
import { encodeStoredSet } from '#formats';
import { PartitionPool, type PreparedSet } from '#render';
import { runProgram } from '../support/processes.js';

export async function residentBytes(set: BrirSet, folder: string): Promise<number> {
  const path = join(folder, 'stored-set');
  await writeFile(path, encodeStoredSet(set));
  const script = fileURLToPath(new URL('resident.js', import.meta.url));
  return Number((await runProgram(process.execPath, ['--expose-gc', script, path])).stdout);
}

function pooledBytes(sets: PreparedSet[]): number {
  const pool = new PartitionPool();
  const held = new Set(sets.flatMap((set) => set.responses.flatMap((each) => pool.share(each).flat())));
  return [...held].reduce((sum, partition) => sum + partition.byteLength, 0);
}

/** The spectra that `set` adds to those of `reference`, as a share of the latter. */
export function addedShare(reference: PreparedSet, set: PreparedSet): number {
  return pooledBytes([reference, set]) / pooledBytes([reference]) - 1;
}
