import { InputError } from '#base';
import { peakOf } from '../levels/level.js';
import { addScaled, dot } from '../spectra/vectors.js';

const SMALLEST_PIVOT = 1e-11;

/** One unknown's coefficients: a response, delayed. Those from `end` on are zero. */
interface Row {
  values: Float64Array;
  end: number;
  unknown: number;
}

/**
 * The two filters, each one tap shorter than the responses, that give the target exactly (Miyoshi and Kaneda 1988).
 * It is an LU decomposition with pivoting of the transposed system, whose zeros save two thirds of the work.
 */
export function mint(
  responses: Float64Array[],
  target: Float64Array,
  progress?: (share: number) => void,
): Float64Array {
  const taps = responses[0].length - 1;
  const size = 2 * taps;
  const rows = Array.from({ length: size }, (_, i): Row => {
    const [delay, values] = [i >> 1, new Float64Array(size)];
    values.set(responses[i & 1], delay);
    return { values, end: delay + taps + 1, unknown: (i & 1) * taps + delay };
  });
  const least = SMALLEST_PIVOT * peakOf(responses);
  for (let k = 0; k < size; k++) {
    progress?.(k / size);
    const reach = Math.min(size, 2 * k + 2);
    let best = k;
    for (let i = k; i < reach; i++)
      if (Math.abs(rows[i].values[k]) > Math.abs(rows[best].values[k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k];
    if (!(Math.abs(pivot.values[k]) > least)) throw singular();
    const tail = pivot.values.subarray(k + 1, pivot.end);
    for (let i = k + 1; i < reach; i++) {
      const row = rows[i];
      row.values[k] /= pivot.values[k];
      addScaled(row.values.subarray(k + 1), tail, -row.values[k]);
      row.end = Math.max(row.end, pivot.end);
    }
  }
  const solution = target.slice(0, size);
  rows.forEach(({ values }, k) =>
    addScaled(solution.subarray(k + 1), values.subarray(k + 1), -(solution[k] /= values[k])),
  );
  for (let k = size - 1; k > 0; k--) addScaled(solution, rows[k].values.subarray(0, k), -solution[k]);
  if (!Number.isFinite(dot(solution, solution))) throw singular();
  const filters = new Float64Array(size);
  rows.forEach(({ unknown }, k) => (filters[unknown] = solution[k]));
  return filters;
}

export const singular = (): InputError =>
  new InputError(
    'The two responses are identical or share a zero, so they have no exact inverse.',
    'Place the loudspeakers asymmetrically, or use the regularised method.',
  );
