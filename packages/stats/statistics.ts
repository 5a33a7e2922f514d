import type { RatingTable } from './table.js';
import type { AbxResults } from './tasks/abx.js';
import type { AdaptiveResults } from './tasks/adaptive.js';
import type { PairedResults } from './tasks/paired.js';
import type { ScaleResults } from './tasks/scales.js';

/** `statistics.json`. Throughout, null means "not defined for these data", and `notes` says why. */
export interface Statistics {
  name: string;
  kind: RatingTable['kind'];
  synthetic: boolean;
  /** How many listeners were analysed. */
  participants: number;
  listeners: { total: number; analysed: string[]; leftOut: LeftOut[] };
  design: { subject: string; within: string[]; between: string[]; value: string };
  levels: Record<string, string[]>;
  anova: AnovaEffect[];
  /** This and the next three use each listener's mean per level of the first within factor. */
  descriptives: LevelSummary[];
  pairwise: LevelPair[];
  friedman: Friedman | null;
  shapiro: ({ level: string } & Shapiro)[];
  /** Means and paired tests for every within factor, averaged over the others. */
  factors: FactorResult[];
  /** Every condition, hidden reference and anchor. */
  cells: CellSummary[];
  /** Difference grades against 0. */
  againstZero: TestFamily<CellTest> | null;
  /** Conditions and anchors minus the hidden reference of their own trials. */
  againstReference: TestFamily<CellTest> | null;
  mushraScreening: MushraScreening | null;
  abchrScreening: AbchrScreening | null;
  /** A study by one of these methods has its key. The others then describe the score that `design.value` names. */
  abx?: AbxResults;
  paired?: PairedResults;
  adaptive?: AdaptiveResults;
  scales?: ScaleResults[];
  notes: string[];
}

export type Interval = [low: number, high: number];

export interface LeftOut {
  participant: string;
  cause: 'screening' | 'incomplete';
  reason: string;
}

export interface Sphericity {
  epsilonGG: number | null;
  epsilonHF: number | null;
  epsilonHFUncapped: number | null;
  /** Too few listeners, or too little variance, for Mauchly's test. */
  singular: boolean;
  mauchlyW: number | null;
  mauchlyChiSq: number | null;
  mauchlyDf: number | null;
  /** As R prints it. */
  mauchlyP: number | null;
  mauchlyPFirstOrder: number | null;
  mauchlyPSecondOrder: number | null;
}

export interface AnovaEffect extends Sphericity {
  /** `factors`, joined by colons. */
  effect: string;
  factors: string[];
  ss: number;
  ssError: number;
  df1: number;
  df2: number;
  F: number | null;
  p: number | null;
  pGG: number | null;
  pHF: number | null;
  partialEta2: number | null;
  generalizedEta2: number | null;
}

export interface Summary {
  n: number;
  mean: number | null;
  sd: number | null;
  ci95: Interval | null;
  median: number | null;
  /** Hyndman and Fan's type 7. */
  q1: number | null;
  q3: number | null;
  /** Medians of the halves (ITU-R BS.1534-3, 4.1.2). */
  q1Itu: number | null;
  q3Itu: number | null;
}

export interface LevelSummary extends Summary {
  level: string;
}

export interface CellName {
  role: string;
  levels: Record<string, string>;
}

export interface CellSummary extends CellName, Summary {
  shapiro: Shapiro;
}

/** Two-sided. */
export interface TTest {
  n: number;
  meanDiff: number | null;
  ci95: Interval | null;
  t: number | null;
  df: number | null;
  p: number | null;
  cohenDz: number | null;
}

export interface AdjustedP {
  pBonferroni: number | null;
  pHolm: number | null;
  pHochberg: number | null;
}

export interface CellTest extends CellName, TTest, AdjustedP {}

/** a minus b. */
export interface LevelPair extends TTest, AdjustedP {
  a: string;
  b: string;
  wilcoxon: Wilcoxon;
}

export interface TestFamily<T> {
  /** In words, the tests over which p is adjusted. */
  family: string;
  /** How many of them have a p. */
  size: number;
  tests: T[];
}

export interface FactorResult {
  factor: string;
  descriptives: LevelSummary[];
  pairs: TestFamily<LevelPair>;
}

export interface Wilcoxon {
  V: number;
  nNonZero: number;
  method: 'exact' | 'normal';
  p: number | null;
  pNormal: number | null;
}

export interface Friedman {
  chiSq: number | null;
  df: number;
  p: number | null;
  kendallW: number | null;
}

export interface Shapiro {
  W: number | null;
  p: number | null;
}

export interface MushraScreening {
  reference: string;
  midAnchor: string | null;
  itemFactors: string[];
  /** Who fails a rule. They are left out of the analysis if `applied`. */
  excluded: string[];
  applied: boolean;
  excludedByReference: string[];
  excludedByMidAnchor: string[] | null;
  ignoredItems: string[] | null;
  listeners: {
    participant: string;
    items: number;
    referenceBelow90: number;
    midAnchorAbove90: number | null;
    reason: string | null;
  }[];
}

export interface AbchrScreening {
  alpha: number;
  /** Empty unless screening was asked for. */
  excluded: string[];
  /** Whose difference grades are not significantly below 0. */
  wouldExclude: string[];
  listeners: {
    participant: string;
    n: number;
    mean: number | null;
    sd: number | null;
    t: number | null;
    df: number | null;
    /** One-sided. */
    p: number | null;
  }[];
}
