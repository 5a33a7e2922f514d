export type Samples = Float32Array | Float64Array;

export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

export function addScaled(sum: Float64Array, samples: Samples, gain: number): void {
  const length = Math.min(sum.length, samples.length);
  for (let i = 0; i < length; i++) sum[i] += gain * samples[i];
}

/** The sum of `parts`, each times its gain, over the first `length` frames. */
export function mix(
  parts: readonly Samples[],
  gains: ArrayLike<number>,
  length = parts[0].length,
): Float64Array {
  const sum = new Float64Array(length);
  let at = 0;
  // Four at a time, the sum is read and written a quarter as often.
  for (; at + 4 <= parts.length; at += 4) {
    const [a, b, c, d] = parts.slice(at, at + 4);
    const [ga, gb, gc, gd] = [gains[at], gains[at + 1], gains[at + 2], gains[at + 3]];
    for (let i = 0; i < length; i++) sum[i] += ga * a[i] + gb * b[i] + gc * c[i] + gd * d[i];
  }
  for (; at < parts.length; at++) addScaled(sum, parts[at], gains[at]);
  return sum;
}
