import type { Override, Selection } from './statistics.js';

export interface AnalysisOptions {
  /** In a table without roles, the level of the first within factor that is the hidden reference. */
  referenceLevel?: string;
  /** A role or a level of the first within factor. By default the role `anchor70`, if there is one. */
  midAnchor?: string;
  /** False reports the screening but analyses everyone. */
  exclude?: boolean;
  /** Lets ABC/HR screening exclude. Right only if every condition is known to be audible. */
  screenAbchr?: boolean;
  /** ABC/HR screening excludes on the conditions that any of these selects. */
  audibleControls?: Selection[];
  /** Everyone is screened first, so an override changes no other listener's verdict. */
  overrides?: Override[];
  /** The levels to analyse. The screening still sees all. */
  subset?: Selection;
  /** Within factors that the screening tells apart, and whose levels then count as repetitions. */
  averageOver?: string[];
  /** Asks for equivalence tests: the least difference that matters, in units of the rating. */
  equivalenceBound?: number;
  /** Asks how many listeners a new study needs for this power. */
  targetPower?: number;
  /** The true difference that `targetPower` plans for. By default each comparison's own. */
  plannedDifference?: number;
  /** Of the bootstrap and the permutation test; 10 000 by default, and 0 for neither. */
  resamples?: number;
  /** The caller's own notes, which go first. */
  notes?: string[];
}
