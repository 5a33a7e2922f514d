export { applyPrefilters, type Feed } from './apply.js';
export { hasTarget } from './design.js';
export { headphoneFilters } from './headphones.js';
export { type Inversion, invertByLeastSquares, invertByMint } from './invert.js';
export {
  AUDIBLE_FLOOR,
  audibleReverberation,
  directPeakOf,
  indirectDb,
  peakPowerOf,
  preEchoDb,
  spectralFlatness,
} from './metrics.js';
export { overallResponse, reshapeEitherWay, type Reshaping } from './reshape.js';
export * from './reshaping-options.js';
export { FLATNESS_BAND_HZ } from './spectral-terms.js';
export { bandPassTarget } from './target.js';
export { arrivalOf, maskingWindow } from './windows.js';
