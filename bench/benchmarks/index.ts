import type { Benchmark } from '../benchmark.js';
import { latency } from './latency.js';
import { renderer } from './renderer.js';
import { soak } from './soak.js';
import { synthesis } from './synthesis.js';
import { synthesisAccuracy } from './synthesis-accuracy.js';
import { statistics } from './statistics.js';
import { twelveSets } from './twelve-sets.js';

export const benchmarks: Benchmark[] = [
  renderer,
  latency,
  twelveSets,
  soak,
  synthesis,
  synthesisAccuracy,
  statistics,
];
