export const dbToGain = (levelDb: number): number => 10 ** (levelDb / 20);

export const gainToDb = (gain: number): number => 20 * Math.log10(Math.abs(gain));

/** The largest magnitude in any of the channels: a signal's, or an ear pair. */
export function peakOf(channels: readonly ArrayLike<number>[]): number {
  let peak = 0;
  for (const channel of channels) {
    for (let i = 0; i < channel.length; i++) peak = Math.max(peak, Math.abs(channel[i]));
  }
  return peak;
}

/** The sum of squares of frames `from` up to `to`, as far as they exist. */
export function energyOf(samples: ArrayLike<number>, from = 0, to = samples.length): number {
  const end = Math.min(to, samples.length);
  let energy = 0;
  for (let i = Math.max(0, from); i < end; i++) energy += samples[i] * samples[i];
  return energy;
}

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export const meanOf = (values: readonly number[]): number => sumOf(values) / values.length;

/** Silence is -300 dB, so that a level is always a number. */
export const powerToDb = (power: number): number => 10 * Math.log10(Math.max(power, 1e-30));

export const dbToPower = (levelDb: number): number => 10 ** (levelDb / 10);

/** The gain that brings `energy` to `wanted`. Silence is left as it is. */
export const gainBetween = (energy: number, wanted: number): number =>
  energy > 0 ? Math.sqrt(Math.max(0, wanted) / energy) : 1;

export function scaleInPlace(samples: Float32Array | Float64Array, gain: number): void {
  for (let i = 0; i < samples.length; i++) samples[i] *= gain;
}

export function multiplyInPlace(samples: Float64Array, gains: Float64Array): Float64Array {
  for (let i = 0; i < samples.length; i++) samples[i] *= gains[i];
  return samples;
}
