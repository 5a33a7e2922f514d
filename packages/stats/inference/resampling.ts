import { Random } from '#base';
import type { Bootstrap, Permutation } from '../statistics.js';
import { memoised } from './memoised.js';
import { present, quantile, type Scores } from './summary.js';

/** The work grows with the listeners, while the reason to distrust a t interval shrinks. */
export const MOST_RESAMPLED = 300;

/** Differences of medians that agree to this share of the scores' size are ties. */
const TIE = 1e-9;

/** The places of the one or two values that make the median of `n` sorted ones. */
const middleOf = (n: number): [number, number] => [(n - 1) >> 1, n >> 1];

/** Places in a sorted sample, and how many draws gave them. Medians fall on few, so each is looked up only once. */
class Tally {
  private readonly known = new Map<number, { places: number[]; count: number }>();

  add(places: number[]): void {
    let key = 0;
    for (const place of places) key = key * 2 * MOST_RESAMPLED + place;
    const entry = this.known.get(key);
    if (entry) entry.count++;
    else this.known.set(key, { places: [...places], count: 1 });
  }

  entries() {
    return [...this.known.values()];
  }
}

/**
 * Draws places in a sorted sample, seeded by its size alone. So a result depends on no listener's code, and every
 * sample of that size uses the same draws.
 */
export class Resampler {
  private readonly means: Float64Array;

  constructor(private readonly resamples: number) {
    this.means = new Float64Array(resamples);
  }

  /** For each resample, how often it holds each place; and the places of the medians. */
  private readonly draws = memoised((n) => {
    const random = new Random('bootstrap', n);
    const counts = new Uint8Array(this.resamples * n);
    const medians = new Tally();
    const [low, high] = middleOf(n);
    const places = [0, 0];
    for (let r = 0; r < this.resamples; r++) {
      for (let i = 0; i < n; i++) counts[r * n + random.below(n)]++;
      for (let place = 0, seen = 0; seen <= high; seen += counts[r * n + place++]) {
        if (seen <= low) places[0] = place;
        places[1] = place;
      }
      medians.add(places);
    }
    return { counts, medians: medians.entries() };
  });

  /** The places of the two medians, over the splits of 2n places into halves. */
  private readonly splits = memoised((n) => {
    const random = new Random('permutation', n);
    const tally = new Tally();
    const [low, high] = middleOf(n);
    const places = [0, 0, 0, 0];
    for (let r = 0; r < this.resamples; r++) {
      for (let a = 0, b = 0; a <= high || b <= high;) {
        const place = a + b;
        const at = random.below(2 * n - place) < n - a ? 0 : 2;
        const rank = at === 0 ? a++ : b++;
        if (rank === low) places[at] = place;
        if (rank === high) places[at + 1] = place;
      }
      tally.add(places);
    }
    return tally.entries();
  });

  /** Efron's (1979) percentile intervals, over listeners. */
  bootstrap(scores: Scores): Bootstrap | null {
    const sorted = present(scores).toSorted();
    const n = sorted.length;
    if (n < 2) return null;
    const { counts, medians } = this.draws(n);
    const { means, resamples } = this;
    weightedMeans(sorted, counts, means);
    const rising = medians
      .map(({ places: [low, high], count }) => ({ median: (sorted[low] + sorted[high]) / 2, count }))
      .sort((a, b) => a.median - b.median);
    const medianAt = (place: number): number => {
      let seen = 0;
      return rising[rising.findIndex(({ count }) => (seen += count) > place)].median;
    };
    const cut = Math.ceil(0.025 * resamples);
    return {
      meanCi95: [select(means, cut - 1), select(means, resamples - cut)],
      medianCi95: [medianAt(cut - 1), medianAt(resamples - cut)],
    };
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
    let [asLarge, exceeding] = [0, 0];
    for (const { places, count } of this.splits(a.length)) {
      const difference = (pool[places[0]] + pool[places[1]] - pool[places[2]] - pool[places[3]]) / 2;
      if (Math.abs(difference) >= observed - tie) asLarge += count;
      if (difference > observed + tie) exceeding += count;
    }
    // The observed split counts as one, so that p is never 0 (Phipson and Smyth 2010).
    return { medianDiff, p: (asLarge + 1) / (this.resamples + 1), pItu: exceeding / this.resamples };
  }
}

function weightedMeans(values: Float64Array, counts: Uint8Array, means: Float64Array): void {
  const n = values.length;
  for (let r = 0; r < means.length; r++) {
    let total = 0;
    for (let i = 0; i < n; i++) total += counts[r * n + i] * values[i];
    means[r] = total / n;
  }
}

/** The value that a sort would put at `place` (Hoare 1961), in a fraction of a sort's time. It reorders `values`. */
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
