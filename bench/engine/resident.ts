// A process of its own: loads a stored set as a station does, and prints by how many bytes that has made it grow.
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { decodeStoredSet } from '#formats';
import { prepareSet } from '#render';
import { BLOCK_FRAMES } from '../support/work.js';
import { engineFor } from './timing.js';

async function settledBytes(): Promise<number> {
  globalThis.gc?.();
  // Another thread frees the arrays.
  await delay(500);
  return process.memoryUsage.rss();
}

const load = (path: string) => engineFor([prepareSet(decodeStoredSet(readFileSync(path)), BLOCK_FRAMES)]);

const before = await settledBytes();
const engine = load(process.argv[2]);
console.log((await settledBytes()) - before);
// Keeps the set alive until here.
engine.process();
