import type { Vector } from '../datasets/direction.js';
import { addScaled, dot } from '../spectra/vectors.js';
import { harmonicCount, harmonicsAt, orderOf } from './harmonics.js';

/** A grid needs this many points for each harmonic. The rule gives the known orders of Lebedev's grids. */
const POINTS_PER_HARMONIC = 1.18;
/** A harmonic that keeps less of its power once the earlier ones are taken out cannot be told from them. */
const SMALLEST_PIVOT = 0.1;

export const orderForPoints = (count: number): number =>
  count < 4 ? 0 : Math.max(1, Math.floor(Math.sqrt(count / POINTS_PER_HARMONIC)) - 1);

export interface HarmonicFit {
  /** The highest that the points resolve, up to the one asked for. */
  order: number;
  /** For each harmonic, the weights by which values at the points give its coefficient. The first is a quadrature. */
  rows: Float64Array[];
}

/** Weighted least squares, by Cholesky's method. With exact quadrature weights it is the quadrature itself. */
export function harmonicFit(points: Vector[], highestOrder: number, weights?: number[]): HarmonicFit {
  const values = points.map((point) => harmonicsAt(point, highestOrder));
  const factor: Float64Array[] = [];
  const rows: Float64Array[] = [];
  const columns: Float64Array[] = [];
  for (let i = 0; i < harmonicCount(highestOrder); i++) {
    columns.push(Float64Array.from(values, (each) => each[i]));
    const row = columns[i].map((value, q) => value * (weights?.[q] ?? 1 / points.length));
    const line = new Float64Array(i + 1);
    for (let j = 0; j < i; j++) line[j] = (dot(row, columns[j]) - dot(line, factor[j], j)) / factor[j][j];
    const pivot = dot(row, columns[i]) - dot(line, line, i);
    if (!(pivot >= SMALLEST_PIVOT)) break;
    line[i] = Math.sqrt(pivot);
    for (let j = 0; j < i; j++) addScaled(row, rows[j], -line[j]);
    factor.push(line);
    rows.push(row.map((value) => value / line[i]));
  }
  const order = orderOf(rows.length) - 1;
  rows.length = harmonicCount(order);
  for (let i = rows.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < rows.length; j++) addScaled(rows[i], rows[j], -factor[j][i]);
    rows[i] = rows[i].map((value) => value / factor[i][i]);
  }
  return { order, rows };
}
