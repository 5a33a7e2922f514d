import { fUpper, tQuantile } from '../../distributions/tails.js';
import { memoised } from '../../inference/memoised.js';
import { ALPHA } from '../../inference/t-test.js';

export const MOST_LISTENERS = 10_000;

const critical = memoised((df) => tQuantile(ALPHA / 2, df));

/** Of a two-sided paired t-test. Its square is a noncentral F, a Poisson mixture of central ones. */
export function powerOf(dz: number, listeners: number): number {
  const df = listeners - 1;
  const shift = Math.abs(dz) * Math.sqrt(listeners);
  if (shift > 10 * critical(df)) return 1;
  const mean = shift ** 2 / 2;
  let [power, logWeight] = [0, -mean];
  for (let j = 0; j < mean + 10 * Math.sqrt(mean) + 10; j++) {
    power += Math.exp(logWeight) * fUpper(critical(df) ** 2 / (1 + 2 * j), 1 + 2 * j, df);
    logWeight += Math.log(mean / (j + 1));
  }
  return power;
}

/** The fewest who reach the power, or null if they are more than `MOST_LISTENERS`. */
export function listenersFor(dz: number, power: number): number | null {
  let [tooFew, enough] = [1, 2];
  while (powerOf(dz, enough) < power) {
    if (enough === MOST_LISTENERS) return null;
    [tooFew, enough] = [enough, Math.min(2 * enough, MOST_LISTENERS)];
  }
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (powerOf(dz, middle) < power) tooFew = middle;
    else enough = middle;
  }
  return enough;
}
