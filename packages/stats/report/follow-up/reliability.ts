import { type Cell, isCondition, score } from '../../design/cells.js';
import { dot, moments } from '../../inference/summary.js';

export interface Reliability {
  participant: string;
  isAnalysed: boolean;
  /** Pearson's r, over the conditions, between the listener's means and the mean of the other analysed listeners. */
  agreement: number | null;
  /** The pooled standard deviation of the listener's repeated ratings of one condition. */
  repeatSd: number | null;
}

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
