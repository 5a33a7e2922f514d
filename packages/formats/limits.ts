import { InputError } from '#base';

const MIN_RATE_HZ = 1000;
const MAX_RATE_HZ = 1_536_000;
/** 8 GiB as float32. */
const MAX_SAMPLES = 2 ** 31;

export function checkSampleRate(sampleRateHz: number): void {
  if (sampleRateHz >= MIN_RATE_HZ && sampleRateHz <= MAX_RATE_HZ) return;
  throw new InputError(
    `It states a sample rate of ${sampleRateHz} Hz.`,
    `Export it again at a rate from ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz.`,
  );
}

export function checkSampleCount(samples: number): void {
  if (samples <= MAX_SAMPLES) return;
  throw new InputError(
    `It comes to ${samples} samples, and at most ${MAX_SAMPLES} are held in memory.`,
    'Shorten it, or use fewer channels or orientations.',
  );
}
