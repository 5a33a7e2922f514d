import { normalQuantile, normalUpper, tQuantile, tTwoSided } from '../distributions/tails.js';
import { dot, sum } from '../inference/summary.js';
import { adjusted } from '../inference/t-test.js';
import type { AdjustedP, CellName, Interval, TestFamily } from '../statistics.js';
import { groupBy, REFERENCE } from '../table.js';
import { connectedSets, type Contest, type Fit, fitBradleyTerry } from './bradley-terry.js';
import { byLevels, byTrial, type Levels, type TaskRow, without } from './task.js';

/** In log odds. */
export interface Estimate {
  value: number;
  /** If all answers were independent. */
  seModel: number;
  /** From leaving out one listener at a time. Null where that leaves no scale. */
  seJackknife: number | null;
  /** This and p come from whichever of the two is the more cautious. */
  ci95: Interval;
}

interface Tally {
  wins: number;
  ties: number;
  losses: number;
}

export interface PairedScale {
  /** The levels that all its sounds share. A pooled scale has none. */
  levels: Levels;
  pooled: boolean;
  listeners: number;
  /** What lies at 0: the hidden reference, or the mean of the items. */
  origin: 'reference' | 'mean';
  items: (CellName & Tally & Estimate)[];
  /** For each pair that was heard, a against b, as indices of `items`. */
  pairs: TestFamily<{ a: number; b: number; p: number } & Tally & Estimate & AdjustedP>;
}

export interface PairedResults {
  scales: PairedScale[];
}

interface Answer {
  participant: string;
  levels: Levels;
  sounds: CellName[];
  /** Of the first sound. */
  outcome: number;
}

interface Numbered extends Pick<Answer, 'participant' | 'outcome'> {
  a: number;
  b: number;
}

const Z_95 = normalQuantile(0.975);

function numbered(answers: Answer[]): { items: CellName[]; all: Numbered[] } {
  const known = new Map<string, number>();
  const items: CellName[] = [];
  function indexOf(sound: CellName): number {
    const key = JSON.stringify(sound);
    const index = known.get(key) ?? items.push(sound) - 1;
    known.set(key, index);
    return index;
  }
  const all = answers.map(({ participant, sounds, outcome }) => {
    const [a, b] = sounds.map(indexOf);
    return a < b ? { participant, a, b, outcome } : { participant, a: b, b: a, outcome: 1 - outcome };
  });
  return { items, all };
}

const byPair = (all: Numbered[]): Numbered[][] => [...groupBy(all, ({ a, b }) => a * 2 ** 20 + b).values()];

const contestsOf = (all: Numbered[]): Contest[] =>
  byPair(all).map((own) => ({
    a: own[0].a,
    b: own[0].b,
    count: own.length,
    wins: sum(own.map(({ outcome }) => outcome)),
  }));

function tally(outcomes: number[]): Tally {
  const count = (outcome: number): number => outcomes.filter((each) => each === outcome).length;
  return { wins: count(1), ties: count(0.5), losses: count(0) };
}

/** Listeners who differ in taste make their own answers alike, which the model does not know and the jackknife does. */
function estimator({ worths, covariance }: Fit, leftOut: (Fit | null)[]) {
  const n = leftOut.length;
  const fits = leftOut.filter((fit) => fit !== null);
  const t95 = n > 1 && fits.length === n ? tQuantile(0.025, n - 1) : null;
  return (weights: Float64Array): Estimate & { p: number } => {
    const value = dot(weights, worths);
    const seModel = Math.sqrt(
      Math.max(0, sum(weights.map((weight, i) => weight && weight * dot(covariance[i], weights)))),
    );
    const values = fits.map((fit) => dot(weights, fit.worths));
    const mean = sum(values) / n;
    const seJackknife = t95 && Math.sqrt(((n - 1) / n) * sum(values.map((each) => (each - mean) ** 2)));
    const margin = Math.max(Z_95 * seModel, (t95 ?? 0) * (seJackknife ?? 0));
    const p = Math.max(
      seModel ? 2 * normalUpper(Math.abs(value) / seModel) : 1,
      seJackknife ? tTwoSided(value / seJackknife, n - 1) : 0,
    );
    return { value, seModel, seJackknife, ci95: [value - margin, value + margin], p };
  };
}

function scaleOf(answers: Answer[], pooled: boolean): PairedScale | [] {
  const { items, all } = numbered(answers);
  const fit = fitBradleyTerry(items.length, contestsOf(all));
  if (!fit) return [];
  const listeners = [...new Set(all.map(({ participant }) => participant))];
  const estimate = estimator(
    fit,
    listeners.map((listener) =>
      fitBradleyTerry(
        items.length,
        contestsOf(all.filter(({ participant }) => participant !== listener)),
        fit.worths,
      ),
    ),
  );
  const reference = items.findIndex(({ role }) => role === REFERENCE);
  /** With -1 for `b`, against the mean. */
  const difference = (a: number, b: number) =>
    estimate(fit.worths.map((_, i) => Number(i === a) - (b < 0 ? 1 / items.length : Number(i === b))));
  const pairs = byPair(all).map((own) => {
    const [{ a, b }] = own;
    return { a, b, ...tally(own.map(({ outcome }) => outcome)), ...difference(a, b) };
  });
  return {
    levels: pooled ? {} : answers[0].levels,
    pooled,
    listeners: listeners.length,
    origin: reference < 0 ? 'mean' : 'reference',
    items: items.map((item, i) => {
      const { p: _, ...worth } = difference(i, reference);
      const outcomes = all.flatMap(({ a, b, outcome }) => (a === i ? outcome : b === i ? 1 - outcome : []));
      return { ...item, ...tally(outcomes), ...worth };
    }),
    pairs: adjusted('the pairs of this scale', pairs),
  };
}

function scalesOf(answers: Answer[], pooled: boolean): PairedScale[] {
  const { items, all } = numbered(answers);
  return connectedSets(items.length, contestsOf(all)).flatMap((set) =>
    scaleOf(
      answers.filter((_, i) => set.includes(all[i].a)),
      pooled,
    ),
  );
}

/** A scale for each combination of the shared factors; before them, if there are several, one pooled over all. */
export function analysePaired(rows: TaskRow[], sharedFactors: string[]): PairedResults {
  const answers = byTrial(rows).map((pair): Answer => {
    const [{ participant, levels, rating }] = pair;
    return {
      participant,
      levels: Object.fromEntries(sharedFactors.map((factor) => [factor, levels[factor]])),
      sounds: pair.map((row) => ({ role: row.role, levels: without(row.levels, sharedFactors) })),
      outcome: rating,
    };
  });
  const contexts = byLevels(answers);
  return {
    scales: [
      ...(contexts.length > 1 ? scalesOf(answers, true) : []),
      ...contexts.flatMap((own) => scalesOf(own, false)),
    ],
  };
}
