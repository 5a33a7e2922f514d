/** P_0(x) to P_degree(x), by Bonnet's recursion. */
export function legendreValues(x: number, degree: number): number[] {
  const values = degree === 0 ? [1] : [1, x];
  for (let n = 2; n <= degree; n++)
    values.push(((2 * n - 1) * x * values[n - 1] - (n - 1) * values[n - 2]) / n);
  return values;
}

/** A Legendre series at `share` of its range, 0 to 1. */
export function seriesAt(coefficients: readonly number[], share: number): number {
  const basis = legendreValues(2 * share - 1, coefficients.length - 1);
  return coefficients.reduce((sum, coefficient, n) => sum + coefficient * basis[n], 0);
}

/** The least-squares Legendre series through values that stand for equal cells of its range. */
export function fitSeries(values: readonly number[], degree: number): number[] {
  // Equally spaced points bear a degree of about twice the root of their number; beyond it a fit swings.
  const usable = Math.min(degree, values.length - 1, Math.floor(2 * Math.sqrt(values.length)));
  const rows = Array.from({ length: usable + 1 }, () => new Array<number>(usable + 2).fill(0));
  values.forEach((value, i) => {
    const terms = [...legendreValues((2 * i + 1) / values.length - 1, usable), value];
    rows.forEach((row, n) => terms.forEach((term, m) => (row[m] += terms[n] * term)));
  });
  return [...solve(rows), ...new Array<number>(degree - usable).fill(0)];
}

/** Gauss-Jordan on an augmented matrix. Normal equations in this basis are nearly diagonal: no pivoting. */
function solve(rows: number[][]): number[] {
  rows.forEach((pivot, n) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[n] / pivot[n];
      pivot.forEach((value, m) => (row[m] -= factor * value));
    }
  });
  return rows.map((row, n) => row[rows.length] / row[n]);
}
