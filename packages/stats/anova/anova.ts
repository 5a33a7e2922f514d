import { fUpper } from '../distributions/tails.js';
import { dot, ROUNDING, sum } from '../inference/summary.js';
import type { AnovaEffect, Sphericity } from '../statistics.js';
import { cellCount, type Factor, splitIntoTerms, type Term } from './contrasts.js';
import { cholesky, crossProducts, forwardSolve } from './matrix.js';
import { NO_SPHERICITY, sphericity } from './sphericity.js';

/** A full design. Cells and groups count through their factors' levels, the last factor fastest. */
export interface AnovaInput {
  within: Factor[];
  /** One vector over the listeners for each cell. */
  cells: Float64Array[];
  between: Factor[];
  /** Each listener's group. No group is empty, and there are more listeners than groups. */
  groups: number[];
}

/** Repeated-measures ANOVA with type III sums of squares. */
export function anova({ within, cells, between, groups }: AnovaInput): AnovaEffect[] {
  const sizes = new Float64Array(cellCount(between));
  for (const group of groups) sizes[group]++;
  const v = groups.length - sizes.length;
  const noise = ROUNDING ** 2 * sum(cells.map((cell) => dot(cell, cell)));
  const denoised = (ss: number): number => (ss > noise ? ss : 0);

  const strata = splitIntoTerms(cells, within).map(({ factors, contrasts }) => {
    const means = contrasts.map((contrast) => groupMeans(contrast, groups, sizes));
    const residuals = contrasts.map((contrast, j) => contrast.map((x, i) => x - means[j][groups[i]]));
    const ssError = denoised(sum(residuals.map((each) => dot(each, each))));
    const spherical =
      factors.length === 0 || ssError === 0
        ? { ...NO_SPHERICITY, singular: factors.length > 0 }
        : sphericity(residuals, v, cells.length);
    return { factors, means, ssError, spherical };
  });
  const allErrors = sum(strata.map((stratum) => stratum.ssError));
  const hypotheses = betweenTerms(between, sizes.length).map((term) => hypothesis(term, sizes));

  return strata
    .flatMap(({ factors, means, ssError, spherical }) =>
      hypotheses.map((each) => {
        const ss = denoised(sum(means.map(each.sumOfSquares)));
        const sums = { ss, ssError, df1: each.df * means.length, df2: v * means.length };
        return effect([...each.factors, ...factors], sums, spherical, allErrors);
      }),
    )
    .filter((each) => each.factors.length > 0);
}

function groupMeans(values: Float64Array, groups: number[], sizes: Float64Array): Float64Array {
  const totals = new Float64Array(sizes.length);
  for (let i = 0; i < values.length; i++) totals[groups[i]] += values[i];
  return totals.map((total, group) => total / sizes[group]);
}

function betweenTerms(between: Factor[], groupCount: number): Term[] {
  const identity = Array.from({ length: groupCount }, (_, i) => new Float64Array(groupCount).with(i, 1));
  return splitIntoTerms(identity, between);
}

/** Type III tests contrasts L of the unweighted group means m: (Lm)' (L diag(1 / n) L')⁻¹ (Lm). */
function hypothesis({ factors, contrasts }: Term, sizes: Float64Array) {
  const scaled = contrasts.map((contrast) => contrast.map((x, group) => x / Math.sqrt(sizes[group])));
  const lower = cholesky(crossProducts(scaled), 0);
  if (!lower) throw new Error('An ANOVA needs a listener in every group.');
  const sumOfSquares = (means: Float64Array): number => {
    const whitened = forwardSolve(lower, new Float64Array(contrasts.map((contrast) => dot(contrast, means))));
    return dot(whitened, whitened);
  };
  return { factors, df: contrasts.length, sumOfSquares };
}

function effect(
  factors: string[],
  sums: Pick<AnovaEffect, 'ss' | 'ssError' | 'df1' | 'df2'>,
  spherical: Sphericity,
  allErrors: number,
): AnovaEffect {
  const { ss, ssError, df1, df2 } = sums;
  const F = ssError > 0 ? ss / df1 / (ssError / df2) : null;
  const p = (epsilon: number | null): number | null =>
    F === null || epsilon === null ? null : fUpper(F, df1 * epsilon, df2 * epsilon);
  const share = (error: number): number | null => (ss + error > 0 ? ss / (ss + error) : null);
  return {
    effect: factors.join(':'),
    factors,
    ...sums,
    F,
    p: p(1),
    pGG: p(spherical.epsilonGG),
    pHF: p(spherical.epsilonHF),
    partialEta2: share(ssError),
    generalizedEta2: share(allErrors),
    ...spherical,
  };
}
