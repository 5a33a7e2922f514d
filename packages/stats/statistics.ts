import type { AbchrScreening, MushraScreening } from './screening/outcome.js';
import type { RatingTable } from './table.js';
import type { AbxResults } from './tasks/abx.js';
import type { AdaptiveResults } from './tasks/adaptive.js';
import type { PairedResults } from './tasks/paired.js';
import type { ScaleResults } from './tasks/scales.js';

export type * from './screening/outcome.js';

/** `statistics.json`. Throughout, null means "not defined for these data", and `notes` says why. */
export interface Statistics extends Results {
  name: string;
  kind: RatingTable['kind'];
  synthetic: boolean;
  listeners: { total: number; analysed: string[]; leftOut: LeftOut[] };
  design: { subject: string; within: string[]; between: string[]; value: string };
  levels: Record<string, string[]>;
  subset: Selection | null;
  /** This and `power` are null unless they were asked for. */
  equivalence: ({ bound: number } & TestFamily<Comparison & Equivalence & AdjustedP>) | null;
  power: Power | null;
  reliability: PanelAgreement & { listeners: Reliability[] };
  mushraScreening: MushraScreening | null;
  abchrScreening: AbchrScreening | null;
  /** Those in force. */
  overrides: Override[];
  /** What the results would be had nobody been excluded, if somebody was. */
  withExcluded: BasicResults | null;
  /** What they would be without those who fail the screening, if those were kept. */
  withoutExcluded: BasicResults | null;
  /** A study by one of these methods has its key. The others then describe the score that `design.value` names. */
  abx?: AbxResults;
  paired?: PairedResults;
  adaptive?: AdaptiveResults;
  scales?: ScaleResults[];
  notes: string[];
}

export interface BasicResults {
  /** How many listeners were analysed. */
  participants: number;
  anova: AnovaEffect[];
  /** This, `pairwise`, `friedman` and `shapiro` use each listener's mean per level of the first within factor. */
  descriptives: BootstrappedLevel[];
  pairwise: LevelPair[];
  /** Difference grades against 0. */
  againstZero: TestFamily<CellTest> | null;
  /** Conditions and anchors minus the hidden reference of their own trials. */
  againstReference: TestFamily<CellTest> | null;
}

export interface Results extends BasicResults {
  friedman: Friedman | null;
  shapiro: ({ level: string } & Shapiro)[];
  /** Means and paired tests for every within factor, averaged over the others. */
  factors: FactorResult[];
  /** The same for every between factor. */
  groups: GroupResult[];
  /** Every condition, hidden reference and anchor. */
  cells: CellSummary[];
  /** Of each bootstrap interval and permutation test. */
  resamples: number;
}

/** Levels by factor. A factor that is not named has all of its levels selected. */
export type Selection = Record<string, string[]>;

/** The experimenter's decision on a listener, whatever the screening finds. */
export interface Override {
  participant: string;
  decision: 'include' | 'exclude';
  /** Free text, which an anonymous export withholds. */
  reason?: string;
}

export type Interval = [low: number, high: number];

export interface LeftOut {
  participant: string;
  cause: 'screening' | 'incomplete' | 'subset';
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

/** Percentile intervals. */
export interface Bootstrap {
  meanCi95: Interval;
  medianCi95: Interval;
}

export interface BootstrappedLevel extends LevelSummary {
  bootstrap: Bootstrap | null;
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
  sdDiff: number | null;
  ci95: Interval | null;
  t: number | null;
  df: number | null;
  p: number | null;
  cohenDz: number | null;
}

export interface WelchTest extends Pick<TTest, 'meanDiff' | 'ci95' | 't' | 'df' | 'p'> {
  nA: number;
  nB: number;
  cohenD: number | null;
}

export interface AdjustedP {
  pBonferroni: number | null;
  pHolm: number | null;
  pHochberg: number | null;
}

export interface CellTest extends CellName, TTest, AdjustedP {}

/** a minus b. */
export interface Pair extends AdjustedP {
  a: string;
  b: string;
}

export interface LevelPair extends Pair, TTest {
  wilcoxon: Wilcoxon & AdjustedP;
  bootstrap: Bootstrap | null;
  permutation: (Permutation & AdjustedP) | null;
}

export interface Permutation {
  /** The median of a minus that of b. */
  medianDiff: number;
  /** Two-sided, counting ties. */
  p: number;
  /** To the letter of ITU-R BS.1534-3: the share of splits that exceed the difference, one-sided. */
  pItu: number;
}

/** Pairs at each combination of the other factors: none if there is only one, and null if they are too many. */
export type HeldFixed<T> = TestFamily<Pair & T & { at: Record<string, string> }> | null;

export interface TestFamily<T> {
  /** In words, the tests over which p is adjusted. */
  family: string;
  /** How many of them have a p. */
  size: number;
  tests: T[];
}

export interface FactorResult {
  factor: string;
  descriptives: BootstrappedLevel[];
  pairs: TestFamily<LevelPair>;
  heldFixed: HeldFixed<TTest>;
  friedman: Friedman | null;
  shapiro: ({ level: string } & Shapiro)[];
}

export interface GroupResult {
  factor: string;
  descriptives: LevelSummary[];
  pairs: TestFamily<Pair & WelchTest>;
  heldFixed: HeldFixed<WelchTest>;
}

/** A condition (`levels`) against the hidden reference, or a pair of levels of `factor`. */
export type Comparison = { comparison: string } & (
  { levels: Record<string, string> } | { factor: string; a: string; b: string }
);

export interface Equivalence {
  meanDiff: number | null;
  ci90: Interval | null;
  /** Of the weaker of the two tests. */
  t: number | null;
  df: number | null;
  p: number | null;
}

/** `listeners` is null without a test, or where more than 10 000 would be needed. */
export interface Power {
  target: number;
  plannedDifference: number | null;
  comparisons: (Comparison & { cohenDz: number | null; listeners: number | null })[];
  effects: { effect: string; partialEta2: number | null; listeners: number | null }[];
}

export interface PanelAgreement {
  /** ICC(2,1): how well single listeners agree on the conditions' grades. */
  icc: number | null;
  /** ICC(3,k): how consistent the panel's means are. */
  cronbachAlpha: number | null;
}

export interface Reliability {
  participant: string;
  isAnalysed: boolean;
  /** Pearson's r, over the conditions, between the listener's means and the mean of the other analysed listeners. */
  agreement: number | null;
  /** The pooled standard deviation of the listener's repeated ratings of one condition. */
  repeatSd: number | null;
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
