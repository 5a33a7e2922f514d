import { fQuantile, fUpper } from '../distributions/tails.js';
import type { AnovaEffect } from '../statistics.js';
import { memoised } from './memoised.js';
import { ALPHA } from './t-test.js';

export const MOST_LISTENERS = 10_000;

const criticalOfT = memoised((df) => fQuantile(ALPHA, 1, df));

/** P(F > x) of the noncentral F, a Poisson mixture of central ones. */
function noncentralUpper(x: number, df1: number, df2: number, noncentrality: number): number {
  if (noncentrality > 100 * (df1 * x + 1)) return 1;
  const mean = noncentrality / 2;
  let [total, logWeight] = [0, -mean];
  for (let j = 0; j < mean + 10 * Math.sqrt(mean) + 10; j++) {
    if (logWeight > -40) total += Math.exp(logWeight) * fUpper((x * df1) / (df1 + 2 * j), df1 + 2 * j, df2);
    logWeight += Math.log(mean / (j + 1));
  }
  return total;
}

/** Of a two-sided paired t-test, whose square is an F. */
export const powerOf = (dz: number, listeners: number): number =>
  noncentralUpper(criticalOfT(listeners - 1), 1, listeners - 1, listeners * dz * dz);

/** The fewest from `least` on who are enough, or null if they are more than `MOST_LISTENERS`. */
function fewest(least: number, areEnough: (listeners: number) => boolean): number | null {
  let [tooFew, enough] = [least - 1, least];
  while (!areEnough(enough)) {
    if (enough >= MOST_LISTENERS) return null;
    [tooFew, enough] = [enough, Math.min(2 * enough, MOST_LISTENERS)];
  }
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (areEnough(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

export const listenersFor = (dz: number, power: number): number | null =>
  fewest(2, (listeners) => powerOf(dz, listeners) >= power);

/** For the Greenhouse-Geisser test, by Muller and Barton's (1989) approximation. Groups keep the pilot's shares. */
export function listenersForEffect(
  { F, df1, df2, epsilonGG }: AnovaEffect,
  pilot: { listeners: number; groups: number },
  power: number,
): number | null {
  if (F === null) return null;
  const epsilon = epsilonGG ?? 1;
  return fewest(pilot.groups + 1, (listeners) => {
    const errorDf = (epsilon * df2 * (listeners - pilot.groups)) / (pilot.listeners - pilot.groups);
    const noncentrality = (epsilon * df1 * F * listeners) / pilot.listeners;
    return (
      noncentralUpper(fQuantile(ALPHA, epsilon * df1, errorDf), epsilon * df1, errorDf, noncentrality) >=
      power
    );
  });
}
