import { normalQuantile, normalUpper } from '../distributions/tails.js';
import type { Shapiro } from '../statistics.js';
import { memoised } from './memoised.js';
import { dot, moments, present, type Scores } from './summary.js';

// Weights and p follow Royston's approximation (1995, algorithm AS R94), which holds for these sample sizes.
export const SHAPIRO_SIZES = { least: 3, most: 5000 };

const OUTER_WEIGHT_CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

const polynomial = (rising: number[], x: number): number => rising.reduceRight((y, c) => y * x + c, 0);

const weights = memoised((n) => {
  if (n === 3) return Float64Array.of(-Math.SQRT1_2, 0, Math.SQRT1_2);
  const scores = Float64Array.from({ length: n }, (_, i) => normalQuantile((i + 0.625) / (n + 0.25)));
  const norm = Math.sqrt(dot(scores, scores));
  const outer = Float64Array.from(
    OUTER_WEIGHT_CORRECTIONS.slice(0, n > 5 ? 2 : 1),
    (correction, i) => polynomial(correction, 1 / Math.sqrt(n)) - scores[i] / norm,
  );
  const inner = scores.subarray(outer.length, n - outer.length);
  const scale = Math.sqrt((1 - 2 * dot(outer, outer)) / dot(inner, inner));
  const result = scores.map((score) => score * scale);
  outer.forEach((weight, i) => {
    result[i] = -weight;
    result[n - 1 - i] = weight;
  });
  return result;
});

function probability(W: number, n: number): number {
  if (n === 3) return Math.max(0, (6 / Math.PI) * Math.asin(Math.sqrt(W)) - 2);
  if (W === 1) return 1;
  const y = Math.log(1 - W);
  if (n > 11) {
    const mean = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
    return normalUpper((y - mean) / Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n))));
  }
  const bound = 0.459 * n - 2.273;
  if (y >= bound) return 0;
  const mean = polynomial([0.544, -0.39978, 0.025054, -0.0006714], n);
  const sd = Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n));
  return normalUpper((-Math.log(bound - y) - mean) / sd);
}

export function shapiroWilk(scores: Scores): Shapiro {
  const sorted = present(scores).toSorted();
  const { n, mean, sd } = moments(sorted);
  if (n < SHAPIRO_SIZES.least || n > SHAPIRO_SIZES.most || mean === null || !sd) return { W: null, p: null };
  const standardised = sorted.map((x) => (x - mean) / sd);
  const W = Math.min(1, dot(weights(n), standardised) ** 2 / (n - 1));
  return { W, p: probability(W, n) };
}
