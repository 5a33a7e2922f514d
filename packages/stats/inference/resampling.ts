import { Random } from '#base';
import type { Bootstrap, Interval, Permutation } from '../statistics.js';
import { memoised } from './memoised.js';
import { present, quantile, type Scores } from './summary.js';

/** The work grows with the listeners, while the reason to distrust a t interval shrinks. */
export const MOST_RESAMPLED = 300;

/** Differences of medians that agree to this share of the scores' size are ties. */
const TIE = 1e-9;

/** The places of the one or two values that make the median of `n` sorted ones. */
const middleOf = (n: number): [number, number] => [(n - 1) >> 1, n >> 1];

/**
 * Draws places in a sorted sample, seeded by its size alone. So a result depends on no listener's code, and every
 * sample of that size uses the same draws.
 */
export class Resampler {
  constructor(private readonly resamples: number) {}

  /** For each resample, how often it holds each place, and the places of its median. */
  private readonly draws = memoised((n) => {
    const random = new Random('bootstrap', n);
    const counts = new Uint8Array(this.resamples * n);
    const middles = new Uint16Array(2 * this.resamples);
    const [low, high] = middleOf(n);
    for (let r = 0; r < this.resamples; r++) {
      for (let i = 0; i < n; i++) counts[r * n + random.below(n)]++;
      for (let place = 0, seen = 0; seen <= high; seen += counts[r * n + place++]) {
        if (seen <= low) middles[2 * r] = place;
        middles[2 * r + 1] = place;
      }
    }
    return { counts, middles };
  });

  /** For each split of 2n places into halves, the places of the two medians. */
  private readonly splits = memoised((n) => {
    const random = new Random('permutation', n);
    const places = new Uint16Array(4 * this.resamples);
    const [low, high] = middleOf(n);
    for (let r = 0; r < this.resamples; r++) {
      for (let a = 0, b = 0; a <= high || b <= high;) {
        const place = a + b;
        const isFirst = random.below(2 * n - place) < n - a;
        const [rank, at] = isFirst ? [a++, 4 * r] : [b++, 4 * r + 2];
        if (rank === low) places[at] = place;
        if (rank === high) places[at + 1] = place;
      }
    }
    return places;
  });

  /** Efron's (1979) percentile intervals, over listeners. */
  bootstrap(scores: Scores): Bootstrap | null {
    const sorted = present(scores).toSorted();
    const n = sorted.length;
    if (n < 2) return null;
    const { counts, middles } = this.draws(n);
    const [means, medians] = [new Float64Array(this.resamples), new Float64Array(this.resamples)];
    for (let r = 0, at = 0; r < means.length; r++) {
      let total = 0;
      for (let i = 0; i < n; i++) total += counts[at++] * sorted[i];
      means[r] = total / n;
      medians[r] = (sorted[middles[2 * r]] + sorted[middles[2 * r + 1]]) / 2;
    }
    return { meanCi95: centralInterval(means), medianCi95: centralInterval(medians) };
  }

  /** ITU-R BS.1534-3, attachment 3, on the listeners who have both scores. It takes no account of their pairing. */
  permutationTest(first: Scores, second: Scores): Permutation | null {
    const [a, b] = [first, second].map((scores) =>
      scores.filter((_, i) => !Number.isNaN(first[i] + second[i])).sort(),
    );
    if (a.length < 2) return null;
    const medianDiff = Number(quantile(a, 0.5)) - Number(quantile(b, 0.5));
    const pool = Float64Array.from([...a, ...b]).sort();
    const tie = TIE * Math.max(-pool[0], pool[pool.length - 1]);
    const observed = Math.abs(medianDiff);
    const places = this.splits(a.length);
    let [asLarge, exceeding] = [0, 0];
    for (let at = 0; at < places.length; at += 4) {
      const difference =
        (pool[places[at]] + pool[places[at + 1]] - pool[places[at + 2]] - pool[places[at + 3]]) / 2;
      if (Math.abs(difference) >= observed - tie) asLarge++;
      if (difference > observed + tie) exceeding++;
    }
    // The observed split counts as one, so that p is never 0 (Phipson and Smyth 2010).
    return { medianDiff, p: (asLarge + 1) / (this.resamples + 1), pItu: exceeding / this.resamples };
  }
}

/** Cuts 2.5 % from each end. It reorders `values`. */
function centralInterval(values: Float64Array): Interval {
  const cut = Math.ceil(0.025 * values.length);
  return [select(values, cut - 1), select(values, values.length - cut)];
}

/** The value that a sort would put at `place` (Hoare 1961). Sorting would take most of an analysis's time. */
function select(values: Float64Array, place: number): number {
  for (let left = 0, right = values.length - 1; left < right;) {
    const pivot = values[place];
    let [i, j] = [left, right];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < place) left = i;
    if (place < i) right = j;
  }
  return values[place];
}
