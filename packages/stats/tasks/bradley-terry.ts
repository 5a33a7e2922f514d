import { cholesky, forwardSolve } from '../anova/matrix.js';
import { dot } from '../inference/summary.js';

/** How often item `a` was set against `b`, and how often it won. A tie is half a win. */
export interface Contest {
  a: number;
  b: number;
  count: number;
  wins: number;
}

export interface Fit {
  /** Log worths: a beats b with the odds exp(worths[a] - worths[b]). They sum to 0. */
  worths: Float64Array;
  /** Right for any contrast of the worths, if all answers are independent. */
  covariance: Float64Array[];
}

const MOST_STEPS = 500;
const TOLERANCE = 1e-10;

const chanceOf = ({ a, b }: Contest, worths: Float64Array): number =>
  1 / (1 + Math.exp(worths[b] - worths[a]));

/** The items that chains of contests connect, set by set. Only within a set do worths compare. */
export function connectedSets(itemCount: number, contests: Contest[]): number[][] {
  let setOf = Array.from({ length: itemCount }, (_, item) => item);
  for (const { a, b } of contests) {
    const [kept, gone] = [setOf[a], setOf[b]];
    if (kept !== gone) setOf = setOf.map((set) => (set === gone ? kept : set));
  }
  return [...new Set(setOf)].map((set) => setOf.flatMap((own, item) => (own === set ? item : [])));
}

/** The inverse of the information matrix, once 1 is added to each entry to fix the origin. That changes no contrast. */
function covarianceAt(contests: Contest[], worths: Float64Array): Float64Array[] | null {
  const information = Array.from(worths, (_, i) => new Float64Array(i + 1).fill(1));
  for (const contest of contests) {
    const { a, b, count } = contest;
    const chance = chanceOf(contest, worths);
    const weight = count * chance * (1 - chance);
    information[a][a] += weight;
    information[b][b] += weight;
    information[Math.max(a, b)][Math.min(a, b)] -= weight;
  }
  const lower = cholesky(information, 1e-9);
  if (!lower) return null;
  const columns = lower.map((_, i) =>
    forwardSolve(
      lower,
      worths.map((_, j) => Number(i === j)),
    ),
  );
  return columns.map((column) => Float64Array.from(columns, (other) => dot(column, other)));
}

/**
 * Bradley and Terry's (1952) model with Firth's (1993) penalty. Plain maximum likelihood sends an item that always wins
 * to infinity; this estimate is always finite (Kosmidis and Firth 2021). Null unless the contests connect all items.
 */
export function fitBradleyTerry(itemCount: number, contests: Contest[], start?: Float64Array): Fit | null {
  let worths = start ?? new Float64Array(itemCount);
  for (let step = 0; step < MOST_STEPS; step++) {
    const covariance = covarianceAt(contests, worths);
    if (!covariance) return null;
    const score = new Float64Array(itemCount);
    const padded = contests.map((contest) => {
      const { a, b, count, wins } = contest;
      const chance = chanceOf(contest, worths);
      const leverage =
        count * chance * (1 - chance) * (covariance[a][a] + covariance[b][b] - 2 * covariance[a][b]);
      // The penalty acts as `leverage` more contests, half of them won.
      const surplus = wins + leverage / 2 - (count + leverage) * chance;
      score[a] += surplus;
      score[b] -= surplus;
      return { ...contest, count: count + leverage };
    });
    // A step by the unpadded information overshoots where a pair has met only once, and can swing for ever.
    const change = (covarianceAt(padded, worths) ?? covariance).map((row) => dot(row, score));
    const largest = Math.max(...change.map(Math.abs));
    if (largest < TOLERANCE) return { worths, covariance };
    worths = worths.map((worth, i) => worth + change[i] / Math.max(1, largest));
  }
  return null;
}
