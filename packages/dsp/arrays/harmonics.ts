import type { Vector } from '../datasets/direction.js';

export const harmonicCount = (order: number): number => (order + 1) ** 2;

/** The order n of the harmonic with this Ambisonic channel number, n² + n + m. */
export const orderOf = (channel: number): number => Math.floor(Math.sqrt(channel));

/** Real spherical harmonics in ACN order with N3D scaling: each has a mean square of 1 over the sphere. */
export function harmonicsAt([x, y, z]: Vector, order: number): Float64Array {
  const values = new Float64Array(harmonicCount(order));
  // (x + iy)^m holds both the azimuth's harmonic and the m-th power of the elevation's cosine.
  let [cos, sin, diagonal] = [1, 0, 1];
  for (let m = 0; m <= order; m++) {
    let [below, legendre] = [0, diagonal];
    for (let n = m; n <= order; n++) {
      values[n * n + n - m] = legendre * sin;
      values[n * n + n + m] = legendre * cos;
      const next =
        (2 * n + 1) * z * legendre - Math.sqrt(((n * n - m * m) * (2 * n + 1)) / Math.abs(2 * n - 1)) * below;
      below = legendre;
      legendre = next * Math.sqrt((2 * n + 3) / (2 * n + 1) / ((n + 1) ** 2 - m * m));
    }
    diagonal *= Math.sqrt(((m === 0 ? 2 : 1) * (2 * m + 3)) / (2 * m + 2));
    [cos, sin] = [cos * x - sin * y, cos * y + sin * x];
  }
  return values;
}

/** Nearly even points on the unit sphere, along a Fibonacci spiral. */
export function evenPoints(count: number): Vector[] {
  const goldenRad = Math.PI * (3 - Math.sqrt(5));
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const radius = Math.sqrt(1 - z * z);
    return [radius * Math.cos(i * goldenRad), radius * Math.sin(i * goldenRad), z];
  });
}
