import { addScaled, dot } from '../spectra/vectors.js';

type Matrix = number[][];

const matrixOf = <T>(size: number, make: (row: number, column: number) => T): T[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => make(row, column)));
const transposed = (a: Matrix): Matrix => matrixOf(a.length, (i, j) => a[j][i]);
const product = (a: Matrix, b: Matrix): Matrix =>
  matrixOf(a.length, (i, j) => a[i].reduce((sum, value, k) => sum + value * b[k][j], 0));
const difference = (a: Matrix, b: Matrix): Matrix => matrixOf(a.length, (i, j) => a[i][j] - b[i][j]);

/** Gauss-Jordan. Undefined unless all pivots exceed `least`, as those of a positive definite matrix do. */
function inverse(a: Matrix, least: number): Matrix | undefined {
  const rows = a.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (let k = 0; k < a.length; k++) {
    if (!(rows[k][k] > least)) return undefined;
    const pivot = rows[k].map((value) => value / rows[k][k]);
    rows.forEach((row, i) => (rows[i] = i === k ? pivot : row.map((value, j) => value - row[k] * pivot[j])));
  }
  return rows.map((row) => row.slice(a.length));
}

/**
 * Solves a symmetric block Toeplitz system by the recursion of Levinson, Wiggins and Robinson, for several right sides.
 * `lags[a][b][k]` is the element for unknown (a, i + k) and unknown (b, i). Undefined if the system is singular.
 */
export function solveBlockToeplitz(
  lags: Float64Array[][],
  sides: Float64Array[][],
): Float64Array[][] | undefined {
  const [size, length] = [lags.length, lags[0][0].length];
  const least = 1e-14 * Math.max(...lags.map((row, a) => row[a][0]));
  const reversed = lags.map((row) => row.map((each) => each.toReversed()));
  // The backward predictor is kept at the end of its arrays, so that delaying it moves nothing.
  const [forward, backward, kept] = [0, 1, 2].map(() => matrixOf(size, () => new Float64Array(length)));
  for (let a = 0; a < size; a++) forward[a][a][0] = backward[a][a][length - 1] = 1;
  let forwardError = matrixOf(size, (a, b) => lags[a][b][0]);
  let backwardError = forwardError;
  const solutions = sides.map((side) => side.map(() => new Float64Array(length)));
  /** Block row m of the system, times the first m blocks of a column. */
  const rowTimes = (m: number, a: number, column: (b: number) => Float64Array): number =>
    reversed[a].reduce((sum, each, b) => sum + dot(each.subarray(length - 1 - m), column(b), m), 0);

  for (let m = 0; m < length; m++) {
    const [ofForward, ofBackward] = [inverse(forwardError, least), inverse(backwardError, least)];
    if (!ofForward || !ofBackward) return undefined;
    const backwards = backward.map((row) => row.map((each) => each.subarray(length - 1 - m)));
    sides.forEach((side, s) => {
      const missing = side.map((wanted, a) => wanted[m] - rowTimes(m, a, (b) => solutions[s][b]));
      const steps = ofBackward.map((row) => row.reduce((sum, value, a) => sum + value * missing[a], 0));
      matrixOf(size, (a, b) => addScaled(solutions[s][a], backwards[a][b], steps[b]));
    });
    if (m === length - 1) break;
    const excess = matrixOf(size, (a, c) => rowTimes(m + 1, a, (b) => forward[b][c]));
    const [toForward, toBackward] = [product(ofBackward, excess), product(ofForward, transposed(excess))];
    matrixOf(size, (a, b) => kept[a][b].set(forward[a][b].subarray(0, m + 1)));
    matrixOf(size, (a, c) =>
      toForward.forEach((row, b) => addScaled(forward[a][c].subarray(1), backwards[a][b], -row[c])),
    );
    matrixOf(size, (a, c) =>
      toBackward.forEach((row, b) =>
        addScaled(backward[a][c].subarray(length - 2 - m), kept[a][b].subarray(0, m + 1), -row[c]),
      ),
    );
    forwardError = difference(forwardError, product(transposed(excess), toForward));
    backwardError = difference(backwardError, product(excess, toBackward));
  }
  return solutions;
}
