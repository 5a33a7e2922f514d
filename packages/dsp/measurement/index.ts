export type { FrequencyRange } from './bands.js';
export { colouredSweep, type Colouring, type Shelf } from './coloured-sweep.js';
export { cutOut, type SourceResponse, type Windows } from './cut-out.js';
export { type Deconvolution, type DeconvolutionOptions, deconvolve, soundingFrames } from './deconvolve.js';
export { findExtents, largestExtents, type SourceExtents } from './extents.js';
export type { BandSnr } from './noise-level.js';
export { type MeasuredResponse, measureResponse, type ResponseOptions } from './response.js';
export { averageTakes, repeatSignal, splitPeriods } from './samples.js';
export {
  campaignLengthS,
  DEFAULT_GUARDS,
  type Extents,
  planSchedule,
  RESIDUE_DB,
  type Schedule,
  scheduledSweeps,
  type ScheduleRequest,
} from './schedule.js';
export { exponentialSweep, SWEEP_DEFAULTS, type SweepOptions, sweepOptions } from './sweep.js';
export { describeSweep } from './sweep-course.js';
export { type BandDistortion, distortionByBand, harmonicResponse } from './harmonics.js';
export { isMaximumLength, maximumLengthSequence, mlsResponse } from './mls.js';
export { noiseExcitation, noiseResponse } from './noise-method.js';
export { measureAveraged } from './repeats.js';
