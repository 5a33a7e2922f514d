import { type Cell, isCondition, score, type ScoredCell } from './design/cells.js';
import { dot, moments, ROUNDING, sum } from './inference/summary.js';
import type { PanelAgreement, Reliability } from './statistics.js';

const LEAST_CONDITIONS = 3;

function correlation(a: number[], b: number[]): number | null {
  if (a.length < LEAST_CONDITIONS) return null;
  const [x, y] = [a, b].map((values) => {
    const scores = Float64Array.from(values);
    const { mean, sd } = moments(scores);
    return sd ? scores.map((value) => (value - Number(mean)) / sd) : null;
  });
  return x && y && Math.max(-1, Math.min(1, dot(x, y) / (a.length - 1)));
}

/** For every listener, also those who were left out. */
export function reliabilityOf(cells: Cell[], everyone: string[], analysed: Set<string>): Reliability[] {
  const conditions = cells.filter(isCondition);
  const scored = score(conditions, everyone);
  const counts = everyone.map((listener) => analysed.has(listener));
  const panels = scored.map(({ scores }) =>
    moments(scores.filter((value, i) => counts[i] && !Number.isNaN(value))),
  );

  const indexOf = new Map(everyone.map((listener, i) => [listener, i]));
  const [squares, ratings] = [new Float64Array(everyone.length), new Float64Array(everyone.length)];
  conditions.forEach(({ rows }, cell) => {
    for (const { participant, rating } of rows) {
      const i = indexOf.get(participant) ?? 0;
      squares[i] += (rating - scored[cell].scores[i]) ** 2;
      ratings[i]++;
    }
  });

  return everyone.map((participant, i) => {
    const own: number[] = [];
    const others: number[] = [];
    let df = ratings[i];
    scored.forEach(({ scores }, cell) => {
      if (Number.isNaN(scores[i])) return;
      df--;
      const { n, mean } = panels[cell];
      const self = counts[i] ? 1 : 0;
      if (mean === null || n === self) return;
      own.push(scores[i]);
      others.push((n * mean - self * scores[i]) / (n - self));
    });
    const repeatSd = df > 0 ? Math.sqrt(squares[i] / df) : null;
    return { participant, isAnalysed: counts[i], agreement: correlation(own, others), repeatSd };
  });
}

/** Shrout and Fleiss's (1979) intraclass correlations, with the conditions as targets and the listeners as judges. */
export function panelAgreement(conditions: ScoredCell[]): PanelAgreement {
  const [n, k] = [conditions.length, conditions.at(0)?.scores.length ?? 0];
  const none = { icc: null, cronbachAlpha: null };
  if (n < 2 || k < 2 || conditions.some(({ scores }) => scores.includes(NaN))) return none;
  const ofCondition = conditions.map(({ scores }) => sum(scores) / k);
  const ofListener = new Float64Array(k).map((_, i) => sum(conditions.map(({ scores }) => scores[i])) / n);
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
