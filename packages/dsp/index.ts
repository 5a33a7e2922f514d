export * from './datasets/brir-set.js';
export * from './datasets/array-response.js';
export * from './datasets/direction.js';
export * from './datasets/hrir-set.js';
export { orientationGrid } from './datasets/orientation-grid.js';
export * from './datasets/signal.js';
export { requireComputable } from './datasets/size-limit.js';
export { resampleFilter, resampleSet, resampleSignal } from './filters/resample.js';
export { dbToGain, energyOf, gainToDb, meanOf, peakOf, powerToDb, sumOf } from './levels/level.js';
export { type Curve, levelCurve, spectrumCurve, waveformCurve } from './levels/curves.js';
export { loudnessLufs } from './levels/loudness.js';
export { onsetFrame } from './rooms/onset.js';
export { convolve } from './spectra/convolve.js';
export { fftSizeFor, RealFft, type Spectrum } from './spectra/fft.js';
export { lowpassSignal } from './filters/lowpass.js';
export { drumPattern, noiseBursts, type TestSignalOptions } from './signals/test-signals.js';
export type { ShoeboxRoom } from './simulation/shoebox.js';
export { simulateRoom, type SimulationOptions } from './simulation/simulate-room.js';
export * from './datasets/room.js';
export { analyzeRoom, type RoomAnalysis, withUnrelatedEars } from './synthesis/analyze-room.js';
export {
  earlyModel,
  type EarlyModelOptions,
  fullModel,
  fullModelLike,
  type RoomModelOptions,
} from './synthesis/room-models.js';
export { withDirectRatio, withStrongestReflections } from './synthesis/edit-balance.js';
export { withDecayTime } from './synthesis/edit-decay.js';
export { monoRoom, trimSet } from './synthesis/cuts.js';
export {
  lateModel,
  type LateModelOptions,
  staticModel,
  type StaticModelOptions,
} from './synthesis/models.js';
export { binauralPattern, patternDistanceDb } from './compare/distance.js';
export * from './compare/traits.js';
export { aWeightedLevelDb } from './levels/a-weighting.js';
export { pinkNoise } from './signals/pink-noise.js';
export * from './measurement/index.js';
export {
  type BandCriteria,
  CRITERIA,
  type Criterion,
  octaveMean,
  roomCriteria,
  type RoomCriteria,
  type RoomResponse,
} from './rooms/criteria.js';
export { clippedSamples, requireRoom } from './rooms/faults.js';
export { echoDensity, mixingTimes, type MixingTimes } from './rooms/mixing-time.js';
export { orderOf } from './arrays/harmonics.js';
export { binauralSet } from './arrays/binaural.js';
export { findReflections } from './arrays/reflections.js';
export { isHeadLike, sideMicrophones } from './arrays/side-microphones.js';
export { simulateArray } from './simulation/simulate-array.js';
export { isReverberant } from './rooms/frontal.js';
export * from './datasets/signal-blocks.js';
export { type Located, locateSources } from './separation/locate.js';
export { MAPPINGS } from './separation/mappings.js';
export { buildScene, nearestResponse } from './separation/scene.js';
export { type SeparationOptions, separateTarget } from './separation/separate.js';
export { delayedBy, HeadCues, type Interaural } from './separation/steering.js';
export * from './prefilters/index.js';
