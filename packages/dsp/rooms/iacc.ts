import { energyOf } from '../levels/level.js';

/** The largest magnitude of the normalised cross-correlation within 1 ms (ISO 3382-1, B.2). */
export function iacc(left: Float64Array, right: Float64Array, rateHz: number): number {
  const frames = Math.min(left.length, right.length);
  const reach = Math.floor(rateHz / 1000);
  let largest = 0;
  for (let lag = -reach; lag <= reach; lag++) {
    const end = Math.min(frames, frames - lag);
    let sum = 0;
    for (let i = Math.max(0, -lag); i < end; i++) sum += left[i] * right[i + lag];
    largest = Math.max(largest, Math.abs(sum));
  }
  return largest && Math.min(1, largest / Math.sqrt(energyOf(left, 0, frames) * energyOf(right, 0, frames)));
}
