export * from './datasets/brir-set.js';
export * from './datasets/signal.js';
export { resampleSet, resampleSignal } from './filters/resample.js';
export { dbToGain, gainToDb, peakOf } from './levels/level.js';
export { loudnessLufs } from './levels/loudness.js';
export { onsetFrame } from './rooms/onset.js';
export { convolve } from './spectra/convolve.js';
export { fftSizeFor, RealFft, type Spectrum } from './spectra/fft.js';
