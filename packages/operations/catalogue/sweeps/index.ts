import type { Operation } from '../../operation.js';
import { cutOutSources } from './cut-out.js';
import { deconvolve } from './deconvolve.js';
import { multiSweep, planSweeps } from './plan.js';
import { excitation, sweep } from './sweep.js';

export const sweepOperations: Operation[] = [
  sweep,
  excitation,
  deconvolve,
  planSweeps,
  multiSweep,
  cutOutSources,
];
