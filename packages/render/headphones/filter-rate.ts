import { resampleFilter, type Signal } from '#dsp';

/** A headphone filter with the same magnitude response at another rate. It then comes about 2 ms later. */
export const headphonesAtRate = (filter: Signal, sampleRateHz: number): Signal =>
  resampleFilter(filter, sampleRateHz).filter;
