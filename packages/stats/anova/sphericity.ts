import { chiSquareUpper } from '../distributions/tails.js';
import { dot, sum } from '../inference/summary.js';
import type { Sphericity } from '../statistics.js';
import { cholesky, crossProducts, transposed, type Triangle } from './matrix.js';

export const NO_SPHERICITY: Sphericity = {
  epsilonGG: null,
  epsilonHF: null,
  epsilonHFUncapped: null,
  singular: false,
  mauchlyW: null,
  mauchlyChiSq: null,
  mauchlyDf: null,
  mauchlyP: null,
  mauchlyPFirstOrder: null,
  mauchlyPSecondOrder: null,
};

const RANK_TOLERANCE = 1e-10;

/** `residuals`: one vector over the listeners for each contrast. `v`: listeners minus groups. */
export function sphericity(residuals: Float64Array[], v: number, withinCells: number): Sphericity {
  const q = residuals.length;
  if (q === 1) return { ...NO_SPHERICITY, epsilonGG: 1, epsilonHF: 1, epsilonHFUncapped: 1 };
  // R'R and RR' have the same eigenvalues apart from zeros, so the smaller one serves.
  const error = crossProducts(q > v ? transposed(residuals) : residuals);
  const trace = sum(error.map((row, i) => row[i]));
  const traceOfSquare = sum(error.map((row, i) => 2 * dot(row, row) - row[i] ** 2));
  const epsilonGG = trace ** 2 / (q * traceOfSquare);
  const lower = q > v ? null : cholesky(error, (RANK_TOLERANCE * trace) / q);
  return {
    ...NO_SPHERICITY,
    epsilonGG,
    ...huynhFeldt(epsilonGG, q, v),
    ...(lower ? mauchly(lower, trace, v, withinCells) : { singular: true }),
  };
}

/** With Lecoutre's (1991) correction. At v = 1 the formula is 0 / 0. */
function huynhFeldt(epsilonGG: number, q: number, v: number): Partial<Sphericity> {
  if (v === 1) return {};
  const room = v - q * epsilonGG;
  if (room < RANK_TOLERANCE) return { epsilonHF: 1 };
  const epsilonHFUncapped = ((v + 1) * q * epsilonGG - 2) / (q * room);
  return { epsilonHF: Math.min(1, epsilonHFUncapped), epsilonHFUncapped };
}

function mauchly(lower: Triangle, trace: number, v: number, withinCells: number): Partial<Sphericity> {
  const q = lower.length;
  const logW = Math.min(0, sum(lower.map((row, i) => Math.log((q * row[i] ** 2) / trace))));
  const rho = 1 - (2 * q * q + q + 2) / (6 * q * v);
  const chiSq = Math.abs(v * rho * logW);
  const df = (q * (q + 1)) / 2 - 1;
  const firstOrder = chiSquareUpper(chiSq, df);
  // Box's second-order term has 3q; R puts the number of within cells there.
  const secondOrder = (m: number): number => {
    const weight =
      ((q + 2) * (q - 1) * (q - 2) * (2 * q ** 3 + 6 * q * q + 3 * m + 2)) / (288 * (v * q * rho) ** 2);
    return firstOrder + weight * (chiSquareUpper(chiSq, df + 4) - firstOrder);
  };
  return {
    mauchlyW: Math.exp(logW),
    mauchlyChiSq: chiSq,
    mauchlyDf: df,
    mauchlyP: secondOrder(withinCells),
    mauchlyPFirstOrder: firstOrder,
    mauchlyPSecondOrder: secondOrder(q),
  };
}
