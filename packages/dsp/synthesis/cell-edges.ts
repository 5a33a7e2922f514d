import { powerToDb } from '../levels/level.js';

/** The decay curves are compared at about this many points. */
const POINTS = 4000;
/** An error counts half at this depth of a decay curve, as it is then part of a longer stretch of decay. */
const HALF_WEIGHT_DB = 10;

export interface EdgeRules {
  first: number;
  last: number;
  /** Taken where they leave room on both sides. */
  wanted: number[];
  shortest: number;
  cells: number;
}

/**
 * The ends of the cells that keep both ears' decay curves best: one by one, the cell whose curve is furthest from
 * straight is cut where it is furthest (after Douglas and Peucker). So a strong reflection gets a cell of its own.
 */
export function chooseEdges(
  remaining: Float64Array[],
  { first, last, wanted, shortest, cells }: EdgeRules,
): number[] {
  const curvesDb = remaining.map((curve) =>
    curve.subarray(0, last + 1).map((rest) => powerToDb(rest / curve[0])),
  );
  const cutOf = (from: number, to: number): { at: number; gain: number } => {
    const best = { at: 0, gain: 0 };
    const span = Math.sqrt((to - from) / (to - first + 4 * shortest));
    for (let at = from + shortest; at <= to - shortest; at += Math.ceil((to - from) / POINTS)) {
      let gain = 0;
      for (const curve of curvesDb) {
        const missDb = curve[at] - curve[from] - ((curve[to] - curve[from]) * (at - from)) / (to - from);
        gain += (span * missDb * missDb) / (1 - curve[at] / HALF_WEIGHT_DB) ** 2;
      }
      if (gain > best.gain) Object.assign(best, { at, gain });
    }
    return best;
  };
  const edges = [first, last];
  for (const edge of wanted)
    if (edge > first && edge < last && edges.every((other) => Math.abs(other - edge) >= shortest))
      edges.push(edge);
  edges.sort((a, b) => a - b);
  const cuts = edges.slice(1).map((to, i) => cutOf(edges[i], to));
  while (cuts.length < cells) {
    const i = cuts.reduce((best, { gain }, each) => (gain > cuts[best].gain ? each : best), 0);
    const { at, gain } = cuts[i];
    if (gain === 0) break;
    cuts.splice(i, 1, cutOf(edges[i], at), cutOf(at, edges[i + 1]));
    edges.splice(i + 1, 0, at);
  }
  return edges.slice(1);
}
