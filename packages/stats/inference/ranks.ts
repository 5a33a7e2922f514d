import { chiSquareUpper, normalUpper } from '../distributions/tails.js';
import type { Friedman, Wilcoxon } from '../statistics.js';
import { memoised } from './memoised.js';
import { type Scores, sum } from './summary.js';

const EXACT_BELOW = 50;

/** To nine decimals, so that floating-point noise does not break ties. */
const rounded = (x: number): number => Math.sign(x) * Math.round(Math.abs(x) * 1e9);

/** Mid-ranks, and the sum of t³ - t over the groups of t tied values. */
function rank(values: Float64Array): { ranks: Float64Array; ties: number } {
  const sorted = values.toSorted();
  const rankOf = new Map<number, number>();
  let ties = 0;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (sorted[end] === sorted[start]) end++;
    rankOf.set(sorted[start], (start + end + 1) / 2);
    ties += (end - start) ** 3 - (end - start);
  }
  return { ranks: values.map((x) => rankOf.get(x) ?? 0), ties };
}

/** P(V = v) when each of the ranks 1..n is positive with probability 1/2. */
const signedRankDensity = memoised((n) => {
  const density = new Float64Array((n * (n + 1)) / 2 + 1);
  density[0] = 2 ** -n;
  for (let next = 1; next <= n; next++) {
    for (let v = density.length - 1; v >= next; v--) density[v] += density[v - next];
  }
  return density;
});

/** The signed-rank test, two-sided, with zeros dropped. */
export function wilcoxon(differences: Scores): Wilcoxon {
  const nonZero = differences.map(rounded).filter((x) => x !== 0);
  const n = nonZero.length;
  if (n === 0) return { V: 0, nNonZero: 0, method: 'normal', p: null, pNormal: null };
  const { ranks, ties } = rank(nonZero.map(Math.abs));
  const V = ranks.reduce((total, each, i) => (nonZero[i] > 0 ? total + each : total), 0);
  const centre = (n * (n + 1)) / 4;
  const distance = Math.abs(V - centre);
  const sd = Math.sqrt((n * (n + 1) * (2 * n + 1)) / 24 - ties / 48);
  const pNormal = 2 * normalUpper(Math.max(0, distance - 0.5) / sd);
  if (n >= EXACT_BELOW || ties > 0 || n < differences.length) {
    return { V, nNonZero: n, method: 'normal', p: pNormal, pNormal };
  }
  const p = Math.min(1, 2 * sum(signedRankDensity(n).subarray(0, centre - distance + 1)));
  return { V, nNonZero: n, method: 'exact', p, pNormal };
}

/** Corrected for ties, over the listeners who have every level. */
export function friedman(levels: Scores[]): Friedman | null {
  const k = levels.length;
  if (k < 2) return null;
  const rankSums = new Float64Array(k);
  let n = 0;
  let allTies = 0;
  for (let listener = 0; listener < levels[0].length; listener++) {
    const values = new Float64Array(levels.map((scores) => rounded(scores[listener])));
    if (values.includes(NaN)) continue;
    const { ranks, ties } = rank(values);
    ranks.forEach((each, level) => (rankSums[level] += each));
    allTies += ties;
    n++;
  }
  const df = k - 1;
  const divisor = n * k * (k + 1) - allTies / df;
  if (n < 2 || divisor <= 0) return { chiSq: null, df, p: null, kendallW: null };
  const chiSq = (12 * sum(rankSums.map((each) => (each - (n * (k + 1)) / 2) ** 2))) / divisor;
  return { chiSq, df, p: chiSquareUpper(chiSq, df), kendallW: chiSq / (n * df) };
}
