import type { Operation } from '../operation.js';
import { analyze } from './analyze.js';
import { lowpass, mono } from './anchors.js';
import { channel } from './channel.js';
import { compare } from './compare.js';
import { criteria } from './criteria.js';
import { derive } from './derive.js';
import { editRoom } from './edit-room.js';
import { generate } from './generate.js';
import { locate } from './locate.js';
import { crosstalk } from './prefilters/crosstalk.js';
import { invert } from './prefilters/invert.js';
import { prefilter } from './prefilters/prefilter.js';
import { reshape } from './prefilters/reshape.js';
import { scene } from './scene.js';
import { separate } from './separate.js';
import { simulate, simulatedArray } from './simulate.js';
import { sweepOperations } from './sweeps/index.js';
import { synthesize } from './synthesize.js';
import { trim } from './trim.js';

export const operations: readonly Operation[] = [
  generate,
  simulate,
  simulatedArray,
  derive,
  analyze,
  editRoom,
  synthesize,
  trim,
  lowpass,
  mono,
  channel,
  criteria,
  compare,
  ...sweepOperations,
  invert,
  reshape,
  crosstalk,
  prefilter,
  scene,
  separate,
  locate,
];

export const findOperation = (name: string): Operation | undefined =>
  operations.find((operation) => operation.name === name);
