import type { Benchmark } from '../benchmark.js';
import { array } from './array.js';
import { deconvolution } from './deconvolution.js';
import { prefilterAccuracy } from './prefilter-accuracy.js';
import { prefilters } from './prefilters.js';
import { growth } from './growth.js';
import { kills } from './kills.js';
import { latency } from './latency.js';
import { load, loadBesideJob } from './load.js';
import { renderer } from './renderer.js';
import { separation } from './separation.js';
import { separationAccuracy } from './separation-accuracy.js';
import { soak } from './soak.js';
import { statistics } from './statistics.js';
import { synthesis } from './synthesis.js';
import { synthesisAccuracy } from './synthesis-accuracy.js';
import { twelveSets } from './twelve-sets.js';

export const benchmarks: Benchmark[] = [
  renderer,
  latency,
  twelveSets,
  soak,
  synthesis,
  synthesisAccuracy,
  statistics,
  array,
  prefilters,
  prefilterAccuracy,
  separation,
  separationAccuracy,
  deconvolution,
  kills,
  load,
  loadBesideJob,
  growth,
];
