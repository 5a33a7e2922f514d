import { addScaled, dot } from '../../spectra/vectors.js';
import type { Node } from '../paths.js';
import { WeightedNorm } from './norm.js';
import type { Term } from './term.js';

const AUDITORY_BANDS = 27;
const FLOOR = 1e-12;

/** The p-norm of the nodes' magnitudes over all bins of the whole circle. It presses peaks down, and fills no dip. */
export function peakTerm(nodes: Node[], p: number, weight: number): Term {
  const last = nodes[0].byPower.length - 1;
  const counts = new Float64Array(last + 1).fill(1).fill(2 ** (1 / p), 1, last);
  const norm = new WeightedNorm(
    nodes.map(() => counts),
    p,
  );
  const [magnitudes, slopes] = [0, 1].map(() => nodes.map(() => new Float64Array(last + 1)));
  return () => {
    nodes.forEach(({ spectrum: { re, im } }, m) => {
      for (let k = 0; k <= last; k++) magnitudes[m][k] = Math.sqrt(re[k] * re[k] + im[k] * im[k]);
      slopes[m].fill(0);
    });
    const value = norm.of(magnitudes);
    norm.addSlopes(weight / 2, slopes);
    nodes.forEach(({ byPower }, m) => {
      for (let k = 0; k <= last; k++) byPower[k] += slopes[m][k] / (magnitudes[m][k] || 1);
    });
    return weight * value;
  };
}

/** The bands whose energies are to be equal. */
export interface FlatnessBands {
  firstBin: number;
  /** For each bin from the first: 1 over the power that it should have. */
  weights: Float64Array;
  /** Each band's shape over those bins. Without them, each bin is a band. */
  shapes?: Float64Array[];
}

/** A cost and its slope, by -ln of the flatness. */
export type FlatnessCost = (unevenness: number) => [value: number, slope: number];

/** -ln of the geometric over the arithmetic mean of the band energies, averaged over the nodes. */
export class Unevenness {
  private readonly powers: Float64Array;
  private readonly slopes: Float64Array[];

  constructor(
    private readonly nodes: Node[],
    private readonly bands: FlatnessBands,
  ) {
    this.powers = new Float64Array(bands.weights.length);
    this.slopes = nodes.map(() => new Float64Array(bands.weights.length));
  }

  evaluate(): number {
    return this.nodes.reduce((sum, node, m) => sum + this.of(node, this.slopes[m]), 0) / this.nodes.length;
  }

  term(cost: FlatnessCost): Term {
    const { firstBin, weights } = this.bands;
    return () => {
      const [value, slope] = cost(this.evaluate());
      this.nodes.forEach(({ byPower }, m) => {
        const [slopes, factor] = [this.slopes[m], slope / this.nodes.length];
        for (let i = 0; i < weights.length; i++) byPower[firstBin + i] += factor * weights[i] * slopes[i];
      });
      return value;
    };
  }

  private of({ spectrum: { re, im } }: Node, slopes: Float64Array): number {
    const { powers } = this;
    const { firstBin, weights, shapes } = this.bands;
    for (let i = 0, k = firstBin; i < powers.length; i++, k++)
      powers[i] = weights[i] * (re[k] * re[k] + im[k] * im[k]);
    if (!shapes) return unevennessOf(powers, slopes);
    const byBand = new Float64Array(shapes.length);
    const value = unevennessOf(
      byBand.map((_, s) => dot(shapes[s], powers)),
      byBand,
    );
    slopes.fill(0);
    shapes.forEach((shape, s) => addScaled(slopes, shape, byBand[s]));
    return value;
  }
}

function unevennessOf(energies: Float64Array, slopes: Float64Array): number {
  const count = energies.length;
  let total = 0;
  for (let s = 0; s < count; s++) total += energies[s];
  let logs = 0;
  let product = 1;
  for (let s = 0; s < count; s++) {
    const share = (count * energies[s]) / total + FLOOR;
    slopes[s] = (1 - 1 / share) / total;
    product *= share;
    // One logarithm serves sixteen bands, whose product cannot leave the range of a double.
    if (s % 16 !== 15) continue;
    logs += Math.log(product);
    product = 1;
  }
  return -(logs + Math.log(product)) / count;
}

/** Fourth-order gammatone power shapes, evenly spaced in ERB number; each sums to 1. */
export function auditoryShapes(binsHz: Float64Array): Float64Array[] {
  const [low, high] = [binsHz[0], binsHz[binsHz.length - 1]].map((hz) => 1 + 0.00437 * hz);
  return Array.from({ length: AUDITORY_BANDS }, (_, s) => {
    const place = low * (high / low) ** ((s + 0.5) / AUDITORY_BANDS);
    const shape = binsHz.map(
      (hz) => (1 + ((hz - (place - 1) / 0.00437) / (1.019 * 24.7 * place)) ** 2) ** -4,
    );
    const sum = shape.reduce((a, b) => a + b);
    return shape.map((weight) => weight / sum);
  });
}
