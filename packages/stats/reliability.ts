import { type Cell, isCondition, meanScores, score, type ScoredCell } from './design/cells.js';
import { moments, present, ROUNDING, sum } from './inference/summary.js';
import type { PanelAgreement, Reliability } from './statistics.js';

const LEAST_CONDITIONS = 3;

function correlation(a: Float64Array, b: Float64Array): number | null {
  if (a.length < LEAST_CONDITIONS) return null;
  const [x, y] = [moments(a), moments(b)];
  if (!x.sd || !y.sd) return null;
  let products = 0;
  for (let i = 0; i < a.length; i++) products += (a[i] - Number(x.mean)) * (b[i] - Number(y.mean));
  return Math.max(-1, Math.min(1, products / ((a.length - 1) * x.sd * y.sd)));
}

/** For every listener, also those who were left out. */
export function reliabilityOf(cells: Cell[], everyone: string[], analysed: Set<string>): Reliability[] {
  const conditions = cells.filter(isCondition);
  const scored = score(conditions, everyone);
  const counts = everyone.map((listener) => analysed.has(listener));
  const panels = scored.map(({ scores }) =>
    moments(present(analysed.size < everyone.length ? scores.filter((_, i) => counts[i]) : scores)),
  );

  const indexOf = new Map(everyone.map((listener, i) => [listener, i]));
  const [squares, df] = [new Float64Array(everyone.length), new Float64Array(everyone.length)];
  conditions.forEach(({ rows }, cell) => {
    const { scores } = scored[cell];
    if (rows.length === present(scores).length) return;
    for (const { participant, rating } of rows) {
      const i = indexOf.get(participant) ?? 0;
      squares[i] += (rating - scores[i]) ** 2;
      df[i]++;
    }
    scores.forEach((value, i) => (df[i] -= Number.isNaN(value) ? 0 : 1));
  });

  const [own, others] = [new Float64Array(scored.length), new Float64Array(scored.length)];
  return everyone.map((participant, i) => {
    const self = counts[i] ? 1 : 0;
    let shared = 0;
    for (let cell = 0; cell < scored.length; cell++) {
      const value = scored[cell].scores[i];
      const { n, mean } = panels[cell];
      if (Number.isNaN(value) || mean === null || n === self) continue;
      own[shared] = value;
      others[shared++] = (n * mean - self * value) / (n - self);
    }
    const agreement = correlation(own.subarray(0, shared), others.subarray(0, shared));
    return {
      participant,
      isAnalysed: counts[i],
      agreement,
      repeatSd: df[i] > 0 ? Math.sqrt(squares[i] / df[i]) : null,
    };
  });
}

/** Shrout and Fleiss's (1979) intraclass correlations, with the conditions as targets and the listeners as judges. */
export function panelAgreement(conditions: ScoredCell[]): PanelAgreement {
  const [n, k] = [conditions.length, conditions.at(0)?.scores.length ?? 0];
  const none = { icc: null, cronbachAlpha: null };
  if (n < 2 || k < 2 || conditions.some(({ scores }) => scores.includes(NaN))) return none;
  const ofCondition = conditions.map(({ scores }) => sum(scores) / k);
  const ofListener = meanScores(conditions);
  const mean = sum(ofCondition) / n;
  let residual = 0;
  conditions.forEach(({ scores }, c) => {
    for (let i = 0; i < k; i++) residual += (scores[i] - ofCondition[c] - ofListener[i] + mean) ** 2;
  });
  const targets = (k * sum(ofCondition.map((each) => (each - mean) ** 2))) / (n - 1);
  const judges = (n * sum(ofListener.map((each) => (each - mean) ** 2))) / (k - 1);
  const error = residual / ((n - 1) * (k - 1));
  if (targets <= (ROUNDING * mean) ** 2) return none;
  return {
    icc: (targets - error) / (targets + (k - 1) * error + (k * (judges - error)) / n),
    cronbachAlpha: 1 - error / targets,
  };
}
