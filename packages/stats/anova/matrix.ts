import { dot } from '../inference/summary.js';

/** The lower triangle of a symmetric matrix: row i has i + 1 entries. */
export type Triangle = Float64Array[];

export function crossProducts(vectors: Float64Array[]): Triangle {
  return vectors.map((vector, i) => new Float64Array(i + 1).map((_, j) => dot(vector, vectors[j])));
}

export function transposed(vectors: Float64Array[]): Float64Array[] {
  return Array.from(vectors[0], (_, i) => new Float64Array(vectors.length).map((_, j) => vectors[j][i]));
}

/** Solves L x = b for the first `b.length` rows of L. */
export function forwardSolve(lower: Triangle, b: Float64Array): Float64Array {
  const x = new Float64Array(b.length);
  for (let i = 0; i < b.length; i++) x[i] = (b[i] - dot(lower[i].subarray(0, i), x)) / lower[i][i];
  return x;
}

/** L with L L' = matrix, or null if a pivot is not above `leastPivot`. */
export function cholesky(matrix: Triangle, leastPivot: number): Triangle | null {
  const lower: Triangle = [];
  for (const [i, row] of matrix.entries()) {
    const solved = forwardSolve(lower, row.subarray(0, i));
    const pivot = row[i] - dot(solved, solved);
    if (!(pivot > leastPivot)) return null;
    const next = new Float64Array(i + 1).fill(Math.sqrt(pivot));
    next.set(solved);
    lower.push(next);
  }
  return lower;
}
